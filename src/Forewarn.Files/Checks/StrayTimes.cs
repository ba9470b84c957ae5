using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>A few contacts far before or after all others, such as a typing slip or a placeholder year.</summary>
/// <param name="IsLate">Whether they come after the rest.</param>
/// <param name="Message">Where they are.</param>
/// <param name="Cut">The option and value that leave them out.</param>
internal sealed record StrayTimes(bool IsLate, string Message, string Cut)
{
    private const double Generation = 30 * 365.25 * Moment.SecondsPerDay;
    private const double Week = 7 * Moment.SecondsPerDay;
    private const double OuterShare = 0.05;
    private const int UsualGaps = 5;

    /// <summary>The strays among the contacts from <paramref name="start"/> up to <paramref name="end"/>: late ones first.</summary>
    public static List<StrayTimes> Find(TimesSeen seen, ContactLog contacts, Moment? start = null, Moment? end = null)
    {
        var (times, counts) = seen.Between(
            start?.Value ?? double.NegativeInfinity,
            end?.Value ?? double.PositiveInfinity
        );
        var (first, last) = times.Length < 2 ? (0, times.Length - 1) : Bulk(times, counts, contacts.HasDates);
        List<StrayTimes> strays = [];
        if (last < times.Length - 1)
        {
            double unit = contacts.HasDates ? Moment.SecondsPerDay : 1;
            Add(
                true,
                times[last + 1],
                counts[(last + 1)..],
                $"{Setting.End} {contacts.MomentOf((Math.Floor(times[last] / unit) + 1) * unit)}"
            );
        }

        if (first > 0)
        {
            Add(
                false,
                times[first - 1],
                counts[..first],
                $"{Setting.Start} {contacts.MomentOf(contacts.HasDates ? Math.Floor(times[first] / Moment.SecondsPerDay) * Moment.SecondsPerDay : times[first])}"
            );
        }

        return strays;

        void Add(bool isLate, double nearest, int[] rows, string cut)
        {
            // Excluding nodes may have removed them.
            if (AnyBeyond(contacts.Times, nearest, isLate ? times[^1] : times[0]))
            {
                strays.Add(
                    new StrayTimes(
                        isLate,
                        $"{seen.Place(nearest)} is far {(isLate ? "after" : "before")} the other contacts, which run from {contacts.MomentOf(times[first])} to {contacts.MomentOf(times[last])} "
                            + $"({Words.Count(rows.Sum(), "such row")}).",
                        cut
                    )
                );
            }
        }
    }

    /// <summary>The first and last of the times that belong together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int First, int Last) Bulk(double[] times, int[] counts, bool areDates)
    {
        var before = new int[times.Length + 1];
        for (int i = 0; i < times.Length; i++)
        {
            before[i + 1] = before[i] + counts[i];
        }

        int Holding(double row) => Array.BinarySearch(before, (int)row) is int found && found >= 0 ? found : ~found - 1;

        // However many rows hold a placeholder such as 9999, no history has a gap of a generation.
        int low = Holding(before[^1] / 2),
            high = low;
        while (low > 0 && !(areDates && times[low] - times[low - 1] > Generation))
        {
            low--;
        }

        while (high + 1 < times.Length && !(areDates && times[high + 1] - times[high] > Generation))
        {
            high++;
        }

        double rows = before[high + 1] - before[low],
            outer = Math.Floor(OuterShare * rows),
            widest = 0;
        int first = Holding(before[low] + outer),
            last = Holding(before[high + 1] - 1 - outer);
        for (int i = first; i < last; i++)
        {
            widest = Math.Max(widest, times[i + 1] - times[i]);
        }

        // The end anchors the windows, so a handful of rows there is suspect after a shorter gap.
        double least = Math.Max(
            UsualGaps * widest,
            areDates ? Week
                : widest > 0 ? 0
                : double.PositiveInfinity
        );
        while (
            last < high
            && times[last + 1] - times[last]
                <= Math.Max(
                    least,
                    (times[last] - times[first]) / (before[high + 1] - before[last + 1] <= rows / 100 ? 4 : 1)
                )
        )
        {
            last++;
        }

        while (first > low && times[first] - times[first - 1] <= Math.Max(least, times[last] - times[first]))
        {
            first--;
        }

        return (first, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AnyBeyond(ReadOnlySpan<double> times, double nearest, double farthest)
    {
        foreach (double time in times)
        {
            if (time >= Math.Min(nearest, farthest) && time <= Math.Max(nearest, farthest))
            {
                return true;
            }
        }

        return false;
    }
}
