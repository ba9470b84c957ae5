namespace Forewarn.Files;

/// <summary>R's POSIXlt: a list of seconds, minutes, hours, days, months and years, as the clock showed them.</summary>
internal static class RClock
{
    private const int Parts = 6;
    private const int FirstYear = 1900;

    // R recycles a part that has one element.
    public static bool HasRows(RValue times, int rowCount) =>
        times.Items.Length >= Parts
        && Array.TrueForAll(times.Items[..Parts], part =>
            part.IsNumeric && (part.Length == rowCount || part.Length == 1)
        );

    /// <summary>The seconds since 1970 on that clock, or NaN. A part may overflow into the next, as in R.</summary>
    public static double SecondsOf(RValue times, int row)
    {
        double Part(int part) => times.Items[part].NumberAt(row % times.Items[part].Length);
        double months = (12 * (FirstYear + Part(5) - 1)) + Part(4);
        if (months is not (>= 0 and < 12 * 9_999))
        {
            return double.NaN;
        }

        double startOfMonth = Moment.FromDate(DateTime.MinValue.AddMonths((int)months)).Value;
        return startOfMonth + ((Part(3) - 1) * Moment.SecondsPerDay) + (3_600 * Part(2)) + (60 * Part(1)) + Part(0);
    }
}
