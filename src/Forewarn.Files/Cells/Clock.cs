namespace Forewarn.Files;

/// <summary>What follows a date: a time of day, AM or PM, and a time zone, each of them optional.</summary>
/// <param name="Seconds">Since midnight.</param>
/// <param name="Offset">The seconds by which the zone is ahead of UTC.</param>
/// <param name="IsWritten">Whether there is a time of day.</param>
internal readonly record struct Clock(double Seconds, int? Offset, bool IsWritten)
{
    private const int FractionDigits = 3;
    private const int MostZoneHours = 14;

    /// <summary>Whether a cell is a time of day and nothing else.</summary>
    public static bool IsClock(string cell) =>
        cell.Contains(':', StringComparison.Ordinal)
        && TryParse(WithoutDayZero(cell), out Clock clock)
        && clock.IsWritten;

    /// <summary>Excel keeps a time of day as a time on the day before its calendar starts.</summary>
    public static string WithoutDayZero(string cell) =>
        cell.StartsWith("1899-12-3", StringComparison.Ordinal) && cell.Length >= "1899-12-31".Length
            ? cell["1899-12-31".Length..]
            : cell;

    public static bool TryParse(ReadOnlySpan<char> text, out Clock clock)
    {
        clock = default;
        var cursor = new TextCursor(text.TrimStart(" Tt,:_.日\u00A0"));
        bool isWritten = cursor.DigitsAhead > 0;
        int hour = 0;
        double seconds = 0;
        if (isWritten)
        {
            hour = cursor.TakeDigits(Math.Min(cursor.DigitsAhead, 2));
            int? minute = TakeSixtieths(ref cursor);
            int? second = TakeSixtieths(ref cursor);
            if (minute is null or > 59 || second > 60)
            {
                return false;
            }

            seconds = (minute.Value * 60) + (second ?? 0) + TakeFraction(ref cursor);
        }

        cursor.SkipSpaces();
        if (isWritten && cursor.Rest is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..] && hour <= 12)
        {
            hour = (hour % 12) + (cursor.Rest[0] is 'P' or 'p' ? 12 : 0);
            cursor.Skip(2);
            cursor.SkipSpaces();
        }

        bool isReadable = TryZone(cursor.Rest, out int? offset);
        clock = new Clock((hour * 3600) + seconds, offset, isWritten);
        return isReadable && clock.Seconds <= Moment.SecondsPerDay;
    }

    private static int? TakeSixtieths(ref TextCursor cursor)
    {
        int separator = cursor.Rest is [':' or '.', ..] ? 1 : 0;
        if (TextCursor.CountDigits(cursor.Rest[separator..]) < 2)
        {
            return null;
        }

        cursor.Skip(separator);
        return cursor.TakeDigits(2);
    }

    private static double TakeFraction(ref TextCursor cursor)
    {
        if (cursor.Rest is not ['.' or ',', ..])
        {
            return 0;
        }

        cursor.Skip(1);
        int kept = Math.Min(cursor.DigitsAhead, FractionDigits);
        double fraction = cursor.TakeDigits(kept) / Math.Pow(10, kept);
        cursor.Skip(cursor.DigitsAhead);
        return fraction;
    }

    private static bool TryZone(ReadOnlySpan<char> text, out int? offset)
    {
        offset = null;
        if (text is "Z" or "z" || text.StartsWith("UTC") || text.StartsWith("GMT"))
        {
            offset = 0;
            text = text[Math.Min("UTC".Length, text.Length)..];
        }

        if (text is ['+' or '-', >= '0' and <= '9', ..])
        {
            var cursor = new TextCursor(text[1..]);
            int hours = cursor.TakeDigits(Math.Min(cursor.DigitsAhead, 2));
            int minutes = (hours * 60) + (TakeSixtieths(ref cursor) ?? 0);
            offset = (text[0] == '-' ? -60 : 60) * minutes;
            return cursor.Rest.IsEmpty && hours <= MostZoneHours;
        }

        // A zone's short name, as R prints it, is local time.
        bool isZoneName = text is [_, _, .., 'T'] and { Length: <= 4 } && !text.ContainsAnyExceptInRange('A', 'Z');
        return text.IsEmpty || isZoneName;
    }
}
