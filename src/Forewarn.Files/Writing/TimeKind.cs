namespace Forewarn.Files;

/// <summary>What times are. Formats with typed columns need to know even when a column has no value.</summary>
internal enum TimeKind
{
    Days,
    TimesOfDay,
    Numbers,
}

internal static class TimeKinds
{
    /// <summary>The narrowest kind that holds all the times of these contacts.</summary>
    public static TimeKind Of(ContactLog contacts)
    {
        if (!contacts.HasDates)
        {
            return TimeKind.Numbers;
        }

        foreach (double time in contacts.Times)
        {
            if (time % Moment.SecondsPerDay != 0)
            {
                return TimeKind.TimesOfDay;
            }
        }

        return TimeKind.Days;
    }

    /// <summary>The narrowest kind that holds all the values of a column, or null when it has none.</summary>
    public static TimeKind? Of(TimeColumn column, int rowCount)
    {
        IEnumerable<Moment> times = Enumerable.Range(0, rowCount).Select(column.Value).OfType<Moment>();
        if (!times.Any())
        {
            return null;
        }

        if (!times.First().IsDate)
        {
            return TimeKind.Numbers;
        }

        return times.All(time => time.Value % Moment.SecondsPerDay == 0) ? TimeKind.Days : TimeKind.TimesOfDay;
    }
}
