using System.Globalization;
using System.Text.RegularExpressions;

namespace Forewarn.Serving;

/// <summary>Reads and compares the times of entries, and queries those that cannot have come yet.</summary>
internal static partial class EntryDates
{
    // A year with two digits is read as one of the first century.
    private const int EarliestYear = 1000;

    // A quarantine or a standstill may be ordered ahead, but not by longer than this.
    private const int MostDaysPlanned = 60;

    private static readonly string[] Forms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFF"];

    /// <exception cref="ForewarnException">It is no time.</exception>
    public static Moment Read(string text, NodeDirectory directory)
    {
        // Dates stay possible beside numbers, which may be the years of yearly totals.
        Moment? time = DateOf(text) ?? (directory.HasDates ? null : NumberOf(text));
        return time
            ?? throw new ForewarnException($"'{text}' is not a date. Give the day, the month and the year in full.");
    }

    /// <summary>A stored time as a number that sorts. Every time of one day has the same.</summary>
    public static double OrderOf(string text) =>
        DateOf(text) is Moment date ? Moment.FromDate(date.ToDate().Date).Value : NumberOf(text)?.Value ?? double.NaN;

    /// <exception cref="ForewarnException">The entry is dated after the computer's clock.</exception>
    public static void RefuseFuture(Entry entry, NodeDirectory directory)
    {
        // Tomorrow has begun in another time zone.
        Query(entry.Date, 1, $"The {EntryTable.NameOf(entry.Result)} entry of {entry.Node}", directory);
        Query(entry.Isolated, MostDaysPlanned, $"The quarantine of {entry.Node}", directory);
    }

    /// <exception cref="ForewarnException">The setting lies far after the computer's clock.</exception>
    public static void RefuseFuture(Setting setting, string? text, NodeDirectory? directory) =>
        Query(text, MostDaysPlanned, setting.ToString(), directory);

    private static void Query(string? text, int daysAllowed, string what, NodeDirectory? directory)
    {
        DateTime limit = DateTime.Today.AddDays(daysAllowed);
        bool isExercise =
            directory?.LastContact is { IsDate: true } last && last.ToDate().Date > DateTime.Today.AddDays(1);
        if (text is null || isExercise || (NumberOf(text) is not null && directory?.HasDates != true))
        {
            return;
        }

        // A setting may be written as the movements are, but its year is plain in any order.
        bool isLate = DateOf(text) is Moment date
            ? date.ToDate().Date > limit
            : Year().Matches(text).Any(year => int.Parse(year.Value, CultureInfo.InvariantCulture) > limit.Year);
        if (isLate)
        {
            throw new ForewarnException($"{what} is dated {text}, which is in the future. Is the year right?");
        }
    }

    private static Moment? DateOf(string text)
    {
        bool isDate = DateTime.TryParseExact(
            text.Trim(),
            Forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime date
        );
        return isDate && date.Year >= EarliestYear ? Moment.FromDate(date) : null;
    }

    private static Moment? NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? Moment.FromNumber(number)
            : null;

    [GeneratedRegex("(?<![0-9])[0-9]{4}(?![0-9])")]
    private static partial Regex Year();
}
