using System.Globalization;

namespace Forewarn.Serving;

/// <summary>Catches the slips that are made when a result is typed in a hurry.</summary>
internal static class EntryRules
{
    // A year with two digits is read as one of the first century.
    private const int EarliestYear = 1000;

    private static readonly string[] DateForms = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFF"];

    /// <summary>The entry in its one spelling.</summary>
    /// <exception cref="ForewarnException">It cannot be right.</exception>
    public static Entry Check(Entry typed, NodeDirectory directory)
    {
        string node = directory.Find(typed.Node)?.Id
            ?? throw new ForewarnException(
                $"'{typed.Node}' is in neither the movements nor the holdings. "
                    + "Type part of the id and choose from the list, or add it to the holdings file."
            );

        Moment date = Time(typed.Date, directory);
        Moment? since = typed.InfectedSince is null ? null : Time(typed.InfectedSince, directory);
        Moment? isolated = typed.Isolated is null ? null : Time(typed.Isolated, directory);
        if (IsFuture(date) && !(directory.LastContact is Moment last && IsFuture(last)))
        {
            throw new ForewarnException($"{date} is in the future. Check the date of the test.");
        }

        if (since is not null && typed.Result == Finding.Negative)
        {
            throw new ForewarnException("A negative result cannot have “Infected since”. Clear that date.");
        }

        if (since?.Value > date.Value)
        {
            throw new ForewarnException("“Infected since” is after the test. Check both dates.");
        }

        return new Entry(node, typed.Result, date.ToString())
        {
            Number = typed.Number,
            InfectedSince = since?.ToString(),
            Isolated = isolated?.ToString(),
        };
    }

    /// <exception cref="ForewarnException">Another entry says the same of the same test.</exception>
    public static void RefuseRepeat(Entry entry, IEnumerable<Entry> standing)
    {
        if (standing.Any(other => other.Number != entry.Number && TestOf(other) == TestOf(entry)))
        {
            throw new ForewarnException(
                $"This result of {entry.Node} is saved already. To add a date to it, choose Correct beside it."
            );
        }
    }

    private static (string Node, Finding Result, string Date) TestOf(Entry entry) =>
        (entry.Node, entry.Result, entry.Date);

    private static bool IsFuture(Moment time) => time.IsDate && time.ToDate().Date > DateTime.Today.AddDays(1);

    private static Moment Time(string text, NodeDirectory directory)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;

        // Dates stay possible beside numbers, which may be the years of yearly totals.
        if (!directory.HasDates && double.TryParse(text, NumberStyles.Float, culture, out double number))
        {
            return Moment.FromNumber(number);
        }

        bool isDate = DateTime.TryParseExact(text.Trim(), DateForms, culture, DateTimeStyles.None, out DateTime date);
        return isDate && date.Year >= EarliestYear
            ? Moment.FromDate(date)
            : throw new ForewarnException($"'{text}' is not a date. Give the day, the month and the year in full.");
    }
}
