namespace Forewarn.Files;

/// <summary>
/// A date without a time of day, among timestamps of that day, may have come before or after any of them. Reading it
/// as midnight would break chains, so on such a day every contact counts as at the same time.
/// </summary>
internal static class BareDates
{
    private const double Hour = 3_600;

    /// <summary>Drops the time of day on those days. Returns the warning, if there were any.</summary>
    public static string? Level(IReadOnlyList<ColumnValues> columns, TimeValues[] times)
    {
        if (!Array.Exists(times, one => one.HasClocks) || !Array.Exists(times, one => one.BareDates.Count > 0))
        {
            return null;
        }

        HashSet<double> bareDays = [.. times.SelectMany(one => one.BareDates.Select(cell => one.Values[cell]))];
        if (AreMidnights(times, bareDays.Count))
        {
            return null;
        }

        HashSet<double> levelled = [];
        foreach (double[] values in times.Select(one => one.Values))
        {
            for (int cell = 0; cell < values.Length; cell++)
            {
                double day = DayOf(values[cell]);
                if (values[cell] > day && bareDays.Contains(day))
                {
                    values[cell] = day;
                    levelled.Add(day);
                }
            }
        }

        for (int table = 0; table < times.Length; table++)
        {
            int found = times[table].BareDates.FindIndex(cell => levelled.Contains(times[table].Values[cell]));
            if (found >= 0)
            {
                return $"{columns[table].Place(times[table].BareDates[found])} has no time of day, but other rows of "
                    + $"that day do ({Words.Count(levelled.Count, "such day")}). Their order is not known, so on those "
                    + "days all contacts count as at the same time. If it means midnight, write it with 00:00.";
            }
        }

        return null;
    }

    private static double DayOf(double time) => Math.Floor(time / Moment.SecondsPerDay) * Moment.SecondsPerDay;

    /// <summary>
    /// R, pandas and spreadsheets write midnight as a bare date. That is the likelier reading when the records run
    /// around the clock, and midnight is not much commoner than other times of day.
    /// </summary>
    private static bool AreMidnights(TimeValues[] times, int bareDays)
    {
        Dictionary<double, int> daysWithTime = [];
        foreach (double time in times.SelectMany(one => one.Values).Where(time => time > DayOf(time)))
        {
            double timeOfDay = time - DayOf(time);
            daysWithTime[timeOfDay] = daysWithTime.GetValueOrDefault(timeOfDay) + 1;
        }

        if (daysWithTime.Count == 0)
        {
            return true;
        }

        bool reachesMidnight = daysWithTime.Keys.Any(time => time is <= Hour or >= 23 * Hour);
        bool isEverySixHours = daysWithTime.Count > 1 && daysWithTime.Keys.All(time => time % (6 * Hour) == 0);
        return (reachesMidnight || isEverySixHours) && bareDays <= 2 * (daysWithTime.Values.Max() + 1);
    }
}
