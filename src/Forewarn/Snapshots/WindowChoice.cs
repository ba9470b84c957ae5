using System.Numerics;

namespace Forewarn;

/// <summary>Picks a window when the user names none, and suggests one when theirs gives too little history.</summary>
internal static class WindowChoice
{
    // Three snapshots to fit on, and one to check the fit against.
    public const int WantedSnapshots = 4;
    private const int MostPeriods = 60;
    private const double LargestPeriodNumber = 1e12;

    private static readonly string[] UsualUnits =
    [
        "1y",
        "6mo",
        "3mo",
        "1mo",
        "2w",
        "1w",
        "1d",
        "6h",
        "1h",
        "20min",
        "5min",
        "1min",
    ];

    public static (Window Window, TimeRange Range, string Reason) Choose(ContactLog contacts, TimeRange range)
    {
        if (!range.HasDates && PeriodSpacing(contacts, range) is long spacing)
        {
            TimeRange periods = range with
            {
                Start = range.Start ?? range.First,
                End = range.End ?? range.Last + spacing,
            };
            return (
                Window.Parse(Invariant($"{spacing}")),
                periods,
                "the times are a handful of period numbers, so each is one snapshot"
            );
        }

        string prefix = range.LooksLikeUnixTime ? "the times look like Unix seconds, and " : "";
        range = range.LooksLikeUnixTime ? range with { HasDates = true } : range;
        for (int wanted = WantedSnapshots; wanted > 0; wanted--)
        {
            if (Longest(range, wanted) is Window window)
            {
                string count = Words.Count(wanted, "snapshot");
                return (window, range, $"{prefix}it is the longest usual window that gives at least {count}");
            }
        }

        return (Window.Parse(range.HasDates ? "1d" : "1"), range, "the contacts span almost no time");
    }

    /// <summary>The longest usual window that gives this many snapshots, or null when none does.</summary>
    public static Window? Longest(TimeRange range, int wanted) =>
        Candidates(range)
            .TakeWhile(window => !WindowGrid.IsTooFine(range, window))
            .FirstOrDefault(window => WindowGrid.Over(range, window).WholeCount >= wanted);

    private static IEnumerable<Window> Candidates(TimeRange range)
    {
        // A window finer than the times themselves would only add empty ones.
        double grain = range.HasDates ? Moment.SecondsPerDay : 1;
        double finest = range.First % grain == 0 && range.Last % grain == 0 ? grain : 0;
        IEnumerable<string> lengths = range.HasDates
            ? UsualUnits
            : from power in Enumerable.Range(-3, 20).Reverse()
            from multiple in (int[])[5, 2, 1]
            select Invariant($"{multiple * (decimal)Math.Pow(10, power)}");
        return lengths.Select(Window.Parse).Where(window => window.TypicalLength >= finest);
    }

    private static long? PeriodSpacing(ContactLog contacts, TimeRange range)
    {
        var values = new HashSet<double>();
        double previous = double.NaN;
        foreach (double time in contacts.Times)
        {
            bool isCandidate = time != previous && time >= range.First && time <= range.Last;
            previous = time;
            if (!isCandidate)
            {
                continue;
            }

            values.Add(time);
            if (values.Count > MostPeriods || time % 1 != 0 || Math.Abs(time) > LargestPeriodNumber)
            {
                return null;
            }
        }

        long spacing = 0;
        foreach (double time in values)
        {
            spacing = (long)BigInteger.GreatestCommonDivisor(spacing, (long)(time - range.First));
        }

        // Period numbers fill most of their range.
        spacing = Math.Max(1, spacing);
        return (range.Last - range.First) / spacing < 2 * values.Count ? spacing : null;
    }
}
