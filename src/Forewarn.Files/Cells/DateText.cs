using System.Globalization;
using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>
/// A date as it is written, before anyone knows which number is the day. The base library cannot
/// help here: it settles that for each value on its own, and by the machine's locale.
/// </summary>
internal struct DateText
{
    private const int FirstShortYear = 1969;
    private const int EarliestPlausibleYear = 1900;
    private const int LatestPlausibleYear = 2100;
    private const int MostWeeks = 53;
    private const int LongestRange = 80;

    private static readonly string[] RangeMarks = [" - ", " – ", "–", " to ", "--", "/", "-"];

    private Parts values;
    private Parts lengths;
    private int count;

    // The position of a month that is written as a word, from 1, or 0.
    private int namedMonth;
    private Clock clock;

    /// <summary>Whether dots part the numbers, which is done only with the day first.</summary>
    public bool IsDotted { get; private set; }

    /// <summary>Whether it is nothing but digits, and so could be a plain number.</summary>
    public bool IsCompact { get; private set; }

    /// <summary>Whether it is marked as a week, as 2021-W50 is.</summary>
    public bool IsWeek { get; private set; }

    /// <summary>Whether nothing parts the year, month and day.</summary>
    public readonly bool IsUnbroken => count == 1;

    /// <summary>Whether it is a year with one number, which is a month or a week.</summary>
    public readonly bool IsYearAndNumber => count == 2 && namedMonth == 0 && !IsWeek;

    /// <summary>Whether it has no day, unless its column is read as weeks.</summary>
    public readonly bool IsMonth => count == 2 && !IsWeek;

    public readonly bool HasClock => clock.IsWritten;

    /// <summary>The seconds by which its time zone is ahead of UTC, if it names one.</summary>
    public readonly int? Offset => clock.Offset;

    /// <summary>Whether the text itself shows which number is the day.</summary>
    public readonly bool IsSelfEvident => count == 2 || lengths[0] == 4 || namedMonth > 0;

    public readonly int FirstNumber => values[0];

    public readonly int LastNumber => values[count - 1];

    /// <summary>Whether the text is a date in any order, or a range of dates.</summary>
    public static bool IsDate(string text)
    {
        if (!TryParse(text, out DateText date) && !TryParseRange(text, out date, out _))
        {
            return false;
        }

        double time = date.IsCompact
            ? date.PlausibleCompact(TimeFormat.YearFirst)
            : double.MaxNumber(date.Resolve(TimeFormat.DayFirst), date.Resolve(TimeFormat.MonthFirst));
        return !double.IsNaN(time);
    }

    public static bool TryParse(ReadOnlySpan<char> text, out DateText date)
    {
        date = default;
        var cursor = new TextCursor(text);
        while (!cursor.Rest.IsEmpty && date.count < 3 && date.lengths[0] <= 4)
        {
            char next = cursor.Rest[0];
            if (char.IsAsciiDigit(next))
            {
                // Twelve or fourteen digits are a date and a time with nothing between them.
                int run = cursor.DigitsAhead;
                int length = date.count == 0 && run is 12 or 14 ? 8 : run;
                if (length > (date.count == 0 ? 8 : 4))
                {
                    return false;
                }

                date.IsCompact = run == text.Length;
                date.Add(cursor.TakeDigits(length), length);
            }
            else if (char.IsLetter(next))
            {
                if (!date.TryAddWord(cursor.TakeLetters()))
                {
                    return false;
                }
            }
            else if (cursor.Rest.Length < text.Length && next is '-' or '/' or '.' or ' ' or ',' or '\u00A0')
            {
                date.IsDotted |= next == '.';
                cursor.Skip(1);
            }
            else
            {
                return false;
            }
        }

        // A spreadsheet drops the leading zero of 050120, which leaves five digits.
        bool isUnbroken = date.lengths[0] is >= 5 and <= 8 && cursor.Rest is not ['.' or ',', ..];
        bool isWhole = date.count == 3 || isUnbroken || date.IsMonthOrWeek(text);
        return isWhole && Clock.TryParse(cursor.Rest, out date.clock);
    }

    /// <summary>Reads two dates with a dash, a slash or "to" between them.</summary>
    public static bool TryParseRange(ReadOnlySpan<char> text, out DateText start, out DateText end)
    {
        start = default;
        end = default;
        foreach (string mark in text.Length <= LongestRange ? RangeMarks : [])
        {
            // The mark may part the numbers of each date as well.
            foreach (Range piece in text.Split(mark.AsSpan()))
            {
                int at = piece.End.Value;
                bool areDates =
                    at < text.Length
                    && TryParse(text[..at].Trim(), out start)
                    && TryParse(text[(at + mark.Length)..].Trim(), out end);
                if (areDates && !start.IsCompact && !end.IsCompact)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Like <see cref="Resolve"/>, but only for eight digits whose year is near ours.</summary>
    public readonly double PlausibleCompact(TimeFormat order)
    {
        bool isYearFirst = order == TimeFormat.YearFirst;
        int year = isYearFirst ? values[0] / 10_000 : values[0] % 10_000;
        return lengths[0] >= (isYearFirst ? 8 : 7) && IsPlausibleYear(year) ? Resolve(order) : double.NaN;
    }

    /// <summary>The seconds since 1970 on the clock as written, or NaN when this order gives no date.</summary>
    public readonly double Resolve(TimeFormat order)
    {
        if (count == 1)
        {
            return ResolveUnbroken(order);
        }

        if (count == 2)
        {
            int year = lengths[0] == 4 ? values[0] : values[1];
            int other = lengths[0] == 4 ? values[1] : values[0];
            bool isWeek = IsWeek || (order == TimeFormat.Weeks && namedMonth == 0);
            return isWeek ? OfWeek(year, other, 1) : OfDay(year, 4, other, 1);
        }

        if (IsWeek)
        {
            return OfWeek(values[0], values[1], values[2]);
        }

        order = OwnOrder(order);
        return InOrder(order, values[0], values[1], values[2], order == TimeFormat.YearFirst ? lengths[0] : lengths[2]);
    }

    private static bool IsPlausibleYear(int year) => year is >= EarliestPlausibleYear and <= LatestPlausibleYear;

    private static double OfWeek(int year, int week, int weekday)
    {
        // Registries that count weeks from 1 January have a 53rd in every year. It comes between two ISO Mondays.
        if (week == MostWeeks && weekday == 1 && IsPlausibleYear(year) && ISOWeek.GetWeeksInYear(year) < week)
        {
            return OfWeek(year, week - 1, 7);
        }

        bool exists = IsPlausibleYear(year) && week >= 1 && week <= ISOWeek.GetWeeksInYear(year);
        return exists && weekday is >= 1 and <= 7
            ? Moment.FromDate(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday).AddDays(weekday - 1)).Value
            : double.NaN;
    }

    private readonly bool IsMonthOrWeek(ReadOnlySpan<char> text)
    {
        if (count != 2 || (lengths[0] != 4 && lengths[1] != 4))
        {
            return false;
        }

        if (namedMonth > 0 || IsWeek)
        {
            return true;
        }

        // 11.2021 is a month, but 2021.11 and 1,2021 are numbers.
        bool isMonthDotYear = lengths[0] <= 2 && IsPlausibleYear(values[1]);
        return (!IsDotted || isMonthDotYear) && !text.ContainsAny(", \u00A0");
    }

    private readonly TimeFormat OwnOrder(TimeFormat order)
    {
        if (lengths[0] == 4)
        {
            return TimeFormat.YearFirst;
        }

        return namedMonth switch
        {
            1 => TimeFormat.MonthFirst,
            2 when order != TimeFormat.YearFirst || lengths[2] == 4 => TimeFormat.DayFirst,
            _ => order,
        };
    }

    private readonly double ResolveUnbroken(TimeFormat order)
    {
        int digits = values[0];
        if (order == TimeFormat.Weeks)
        {
            return OfWeek(digits / 100, digits % 100, 1);
        }

        int yearLength = lengths[0] <= 6 ? 2 : 4;
        int last = order == TimeFormat.YearFirst || yearLength == 2 ? 100 : 10_000;
        return InOrder(order, digits / last / 100, digits / last % 100, digits % last, yearLength);
    }

    private readonly double InOrder(TimeFormat order, int first, int second, int third, int yearLength) =>
        order switch
        {
            TimeFormat.YearFirst => OfDay(first, yearLength, second, third),
            TimeFormat.DayFirst => OfDay(third, yearLength, second, first),
            TimeFormat.MonthFirst => OfDay(third, yearLength, first, second),
            _ => double.NaN,
        };

    private readonly double OfDay(int year, int yearLength, int month, int day)
    {
        if (yearLength == 2)
        {
            year = FirstShortYear + ((year + 2000 - FirstShortYear) % 100);
        }

        bool isMonth = yearLength is 2 or 4 && namedMonth < 3 && year >= 1 && month is >= 1 and <= 12;
        return isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Window.WithinCalendar(Moment.FromDate(new DateTime(year, month, day)).Value + clock.Seconds)
            : double.NaN;
    }

    private void Add(int value, int length)
    {
        values[count] = value;
        lengths[count] = length;
        count++;
    }

    private bool TryAddWord(ReadOnlySpan<char> word)
    {
        if (count == 1 && lengths[0] == 4 && word is "W" or "w" or "KW" or "wk")
        {
            IsWeek = true;
            return true;
        }

        if (namedMonth == 0 && !IsWeek && MonthNames.Find(word) is > 0 and int month)
        {
            Add(month, 2);
            namedMonth = count;
            return true;
        }

        return count == 0
            ? MonthNames.IsWeekday(word)
            : word is "st" or "nd" or "rd" or "th" or "of" or "de" or "年" or "月";
    }

    [InlineArray(3)]
    private struct Parts
    {
        private int first;
    }
}
