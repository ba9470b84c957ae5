namespace Forewarn;

/// <summary>Records that are totals over periods, such as yearly trade, and so give rates but no dated contact.</summary>
/// <param name="Times">The nominal time of each period, in order.</param>
/// <param name="Days">The length of a period. That of a lone period is unknown, and taken to be a year.</param>
internal sealed record FlowTable(double[] Times, double Days)
{
    public const double DaysPerYear = 365.25;

    private const int MostPeriods = 1200;
    private const int FewestRowsPerPeriod = 20;
    private const double ShortestMonth = 28;
    private const double Week = 7;

    /// <summary>For records whose times are not on the clock of the cases: numbered files, or years.</summary>
    public static FlowTable Undated(PastContacts past) => new(DistinctTimes(past) ?? [past.LastTime], DaysPerYear);

    /// <summary>Null when the records are contacts with times of their own.</summary>
    public static FlowTable? Detect(PastContacts past, StepClock clock)
    {
        if (DistinctTimes(past) is not [_, ..] times)
        {
            return null;
        }

        bool isBusy = past.ContactCount >= FewestRowsPerPeriod * times.Length;
        if (times.Length == 1)
        {
            bool isLoneTotal = clock.StepOf(times[0]) < 0 || (isBusy && past.HasWeights);
            return isLoneTotal ? new FlowTable(times, DaysPerYear) : null;
        }

        if (!clock.HasDates || !isBusy)
        {
            return null;
        }

        double days = times.Zip(times.Skip(1), (time, next) => next - time).Min() / Moment.SecondsPerDay;
        // A weekly market is on record only weekly too, but few of its links are there every week.
        bool linksAlwaysRecur = 2L * past.ContactCount >= (long)past.LinkCount * times.Length;
        bool isWeekly = days == Week && past.HasWeights && linksAlwaysRecur;
        return days >= ShortestMonth || isWeekly ? new FlowTable(times, days) : null;
    }

    /// <summary>Null when there are too many for periods.</summary>
    private static double[]? DistinctTimes(PastContacts past)
    {
        HashSet<double> times = [];
        for (int link = 0; link < past.LinkCount; link++)
        {
            foreach (double time in past.TimesOf(link))
            {
                times.Add(time);
            }

            if (times.Count > MostPeriods)
            {
                return null;
            }
        }

        return [.. times.Order()];
    }
}
