using System.Globalization;

namespace Forewarn.Files;

/// <summary>Finds the time zone that a typed column names.</summary>
internal static class TimeZones
{
    private const int LongestName = 64;

    private static readonly TimeSpan MostOffset = TimeSpan.FromHours(14);

    /// <summary>Null stands for UTC. A zone that this machine does not know is a warning.</summary>
    public static TimeZoneInfo? Find(string zone, string column, string tableName, ReadingNotes notes)
    {
        if (zone is "UTC" or "GMT" or "Z" or "Etc/UTC")
        {
            return null;
        }

        if (
            zone is ['+' or '-', ..]
            && TimeSpan.TryParseExact(zone[1..], @"hh\:mm", CultureInfo.InvariantCulture, out TimeSpan offset)
            && offset <= MostOffset
        )
        {
            return TimeZoneInfo.CreateCustomTimeZone(zone, zone[0] == '-' ? -offset : offset, zone, zone);
        }

        // The system looks a name up as a path, so only what is shaped like a zone's name gets that far.
        bool isName = zone.Length is > 0 and <= LongestName && char.IsAsciiLetter(zone[0]) && zone.All(IsOfName);
        if (isName && TimeZoneInfo.TryFindSystemTimeZoneById(zone, out TimeZoneInfo? found))
        {
            return found;
        }

        string fault = zone.Length == 0 ? "names no time zone" : $"is in the unknown time zone {CellText.Quote(zone)}";
        string warning =
            $"Column {CellText.Quote(column)} of '{tableName}' {fault}, so its times are read in UTC, "
            + "and a local midnight may fall on the day before. If that matters, save them as dates or as text.";
        if (!notes.Warnings.Contains(warning))
        {
            notes.Warnings.Add(warning);
        }

        return null;
    }

    private static bool IsOfName(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '/' or '_' or '-' or '+';
}
