using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>
/// A date as it is written, before anyone knows which number is the day. The base library cannot
/// help here: it settles that for each value on its own, and by the machine's locale.
/// </summary>
internal struct DateText
{
    private const int FirstShortYear = 1969;

    private Parts values;
    private Parts lengths;
    private int count;
    private int namedMonth;
    private Clock clock;

    /// <summary>Whether dots part the numbers, which is done only with the day first.</summary>
    public bool IsDotted { get; private set; }

    /// <summary>Whether it is nothing but digits, and so could be a plain number.</summary>
    public bool IsCompact { get; private set; }

    /// <summary>Whether nothing parts the year, month and day.</summary>
    public readonly bool IsUnbroken => count == 1;

    /// <summary>The seconds by which its time zone is ahead of UTC, if it names one.</summary>
    public readonly int? Offset => clock.Offset;

    /// <summary>Whether the text itself shows which number is the day.</summary>
    public readonly bool IsSelfEvident => count == 2 || lengths[0] == 4 || namedMonth > 0;

    public readonly (int First, int Last) Ends => (values[0], values[count - 1]);

    /// <summary>Whether the text is a date in any order.</summary>
    public static bool IsDate(string text) =>
        TryParse(text, out DateText date)
        && !double.IsNaN(
            date.IsCompact
                ? date.PlausibleCompact(TimeFormat.YearFirst)
                : double.MaxNumber(date.Resolve(TimeFormat.DayFirst), date.Resolve(TimeFormat.MonthFirst))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out DateText date)
    {
        date = default;
        int at = 0;
        while (at < text.Length && date.count < 3 && date.lengths[0] <= 4)
        {
            int start = at;
            if (char.IsAsciiDigit(text[at]))
            {
                // Fourteen digits are a date and a time with nothing between them.
                int run = Clock.CountDigits(text[at..]),
                    length = date.count == 0 && run is 12 or 14 ? 8 : run;
                if (length > (date.count == 0 ? 8 : 4))
                {
                    return false;
                }

                date.IsCompact = run == text.Length;
                date.Add(Clock.Digits(text, ref at, length), length);
            }
            else if (char.IsLetter(text[at]))
            {
                while (at < text.Length && char.IsLetter(text[at]))
                {
                    at++;
                }

                if (!date.TryAddWord(text[start..at]))
                {
                    return false;
                }
            }
            else if (date.count + start == 0 || text[at++] is not ('-' or '/' or '.' or ' ' or ',' or '\u00A0'))
            {
                return false;
            }
            else
            {
                date.IsDotted |= text[start] == '.';
            }
        }

        bool isMonth =
            date.count == 2
            && (date.namedMonth > 0 || !date.IsDotted)
            && (date.lengths[0] == 4 || date.lengths[1] == 4)
            && !(date.namedMonth == 0 && text.ContainsAny(", \u00A0"));
        bool isUnbroken = date.lengths[0] is >= 6 and <= 8 && text[at..] is not ['.' or ',', ..];
        return (date.count == 3 || isMonth || isUnbroken) && Clock.TryParse(text[at..], out date.clock);
    }

    /// <summary>Like <see cref="Resolve"/>, but only for eight digits whose year is near ours.</summary>
    public readonly double PlausibleCompact(TimeFormat order) =>
        lengths[0] >= (order == TimeFormat.YearFirst ? 8 : 7)
        && (order == TimeFormat.YearFirst ? values[0] / 10_000 : values[0] % 10_000) is >= 1900 and <= 2100
            ? Resolve(order)
            : double.NaN;

    /// <summary>The seconds since 1970 on the clock as written, or NaN when no such date exists in this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Resolve(TimeFormat order)
    {
        var (a, b, c) = (values[0], values[1], values[2]);
        int yearLength = lengths[2];
        if (count == 1)
        {
            // A spreadsheet drops the leading zero of 05012020.
            yearLength = lengths[0] == 6 ? 2 : 4;
            int tail = order == TimeFormat.YearFirst || yearLength == 2 ? 100 : 10_000;
            (a, b, c) = (a / tail / 100, a / tail % 100, a % tail);
        }
        else if (count == 2)
        {
            (a, b, c, order, yearLength) =
                lengths[0] == 4 ? (a, b, 1, TimeFormat.YearFirst, 4) : (b, a, 1, TimeFormat.YearFirst, 4);
        }
        else
        {
            order =
                lengths[0] == 4 ? TimeFormat.YearFirst
                : namedMonth == 1 ? TimeFormat.MonthFirst
                : namedMonth == 2 && (order != TimeFormat.YearFirst || lengths[2] == 4) ? TimeFormat.DayFirst
                : order;
            yearLength = order == TimeFormat.YearFirst ? lengths[0] : yearLength;
        }

        var (year, month, day) =
            order == TimeFormat.YearFirst ? (a, b, c)
            : order == TimeFormat.DayFirst ? (c, b, a)
            : (c, a, b);
        year = yearLength == 2 ? FirstShortYear + ((year + 2000 - FirstShortYear) % 100) : year;
        return
            yearLength is 2 or 4
            && namedMonth < 3
            && year >= 1
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? Window.WithinCalendar(Moment.FromDate(new DateTime(year, month, day)).Value + clock.Seconds)
            : double.NaN;
    }

    private void Add(int value, int length) => (values[count], lengths[count++]) = (value, length);

    private bool TryAddWord(ReadOnlySpan<char> word)
    {
        if (namedMonth == 0 && MonthNames.Find(word) is > 0 and int month)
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
