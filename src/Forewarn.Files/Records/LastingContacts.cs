namespace Forewarn.Files;

/// <summary>Repeats each contact that lasts at every step from its start to its end, both included.</summary>
internal sealed class LastingContacts
{
    // A finer step than a day is used while it gives no more contacts than this.
    private const int MostAtFineStep = 5_000_000;

    // An end this long after the last start is a placeholder, such as 9999-12-31.
    private const double Generation = 30 * 365.25 * Moment.SecondsPerDay;

    private static readonly (double Seconds, string Name)[] DateSteps =
    [
        (1, "second"),
        (60, "minute"),
        (3_600, "hour"),
        (Moment.SecondsPerDay, "day"),
    ];

    private readonly ContactArrays rows;
    private readonly double[] ends;

    public LastingContacts(ContactArrays rows, bool hasDates)
    {
        this.rows = rows;
        ends = rows.Ends![..rows.Count];
        int open = CloseOpenEnds(hasDates);
        (double step, string stepName) = hasDates ? DateStep() : NumberStep();
        double count = CountAt(step);
        if (count > Limits.RepeatedContacts)
        {
            throw new ForewarnException(
                Invariant(
                    $"With {Setting.Until}, the rows stand for more than the limit of {Limits.RepeatedContacts:N0} "
                ) + $"contacts, one for each {stepName}. Export a shorter period, or check that column."
            );
        }

        Contacts = new ContactArrays(rows.Nodes, (int)count, rows.Weights is not null);
        for (int row = 0; row < rows.Count; row++)
        {
            Repeat(row, step);
        }

        Account =
            $"A contact counts at its start, its end and every {stepName} between, "
            + $"which gives {Words.Count(Contacts.Count, "contact")}."
            + (rows.Weights is null ? "" : " Its weight is shared among them.")
            + (open == 0 ? "" : $" For {Words.Count(open, "row")} without an end, it lasts to the end of the records.");
    }

    public ContactArrays Contacts { get; }

    public string Account { get; }

    private int CloseOpenEnds(bool hasDates)
    {
        double lastStart = rows.Times.Take(rows.Count).DefaultIfEmpty().Max();
        double latestReal = hasDates ? lastStart + Generation : double.MaxValue;
        double last = ends.Where(end => end <= latestReal).Append(lastStart).Max();
        int open = ends.Count(end => end > last);
        for (int row = 0; row < ends.Length; row++)
        {
            ends[row] = Math.Min(ends[row], last);
        }

        return open;
    }

    /// <summary>The longest step on which every time lies, or a longer one if that would give too many.</summary>
    private (double, string) DateStep()
    {
        int step = Math.Max(0, Array.FindLastIndex(DateSteps, candidate => AllLieOn(candidate.Seconds)));
        while (step < DateSteps.Length - 1 && CountAt(DateSteps[step].Seconds) > MostAtFineStep)
        {
            step++;
        }

        return DateSteps[step];
    }

    private (double, string) NumberStep()
    {
        // Numbers may count seconds, so the step grows while that still thins the contacts out.
        double step = 1;
        while (CountAt(step) > Math.Max(MostAtFineStep, 10.0 * rows.Count) && double.IsFinite(10 * step))
        {
            step *= 10;
        }

        return (step, step == 1 ? "unit of time" : Invariant($"{step:N0} units of time"));
    }

    private bool AllLieOn(double step) => rows.Times.Take(rows.Count).Concat(ends).All(time => time % step == 0);

    private double CountAt(double step) => Enumerable.Range(0, rows.Count).Sum(row => CountOf(row, step));

    /// <summary>The start, the multiples of the step after it and before the end, and the end if it differs.</summary>
    private double CountOf(int row, double step)
    {
        double start = rows.Times[row];
        return ends[row] == start ? 1 : Math.Max(2, Math.Ceiling(ends[row] / step) - Math.Floor(start / step) + 1);
    }

    private void Repeat(int row, double step)
    {
        int count = (int)CountOf(row, step);
        double weight = (rows.Weights?[row] ?? 1) / count;
        double stepsBefore = Math.Floor(rows.Times[row] / step);
        for (int i = 0; i < count; i++)
        {
            double time = i == count - 1 ? ends[row] : Math.Max(rows.Times[row], (stepsBefore + i) * step);
            Contacts.Add(rows.Sources[row], rows.Targets[row], time, weight);
        }
    }
}
