using System.Globalization;

namespace Forewarn;

/// <summary>The length of time that one snapshot covers. Months and years follow the calendar.</summary>
public sealed record Window
{
    private const double DaysPerMonth = 30.4375;
    private const int MostYears = 10_000;

    // The years 1 to 9999, in seconds since 1970.
    private const double FirstCalendarTime = -62_135_596_800;
    private const double LastCalendarTime = 253_402_300_799;

    // Beyond this, a time no longer converts to a decimal exactly.
    private const double LargestExactTime = 1e14;

    private static readonly (string Unit, decimal Seconds, int Months)[] Units =
    [
        ("y", 0, 12),
        ("mo", 0, 1),
        ("w", 604_800, 0),
        ("d", 86_400, 0),
        ("h", 3_600, 0),
        ("min", 60, 0),
        ("s", 1, 0),
        ("", 1, 0),
    ];

    private readonly string text;

    // Decimal, so that the edges of a window of 0.1 fall exactly on the times that files spell.
    private readonly decimal length;
    private readonly int months;

    private Window(string text, decimal length, int months, bool needsDates)
    {
        this.text = text;
        this.length = length;
        this.months = months;
        NeedsDates = needsDates;
    }

    /// <summary>Whether the window has a calendar unit, as opposed to being a plain number.</summary>
    internal bool NeedsDates { get; }

    /// <summary>The length in seconds or plain units, taking a month as a twelfth of a year.</summary>
    internal double TypicalLength => months > 0 ? months * DaysPerMonth * Moment.SecondsPerDay : (double)length;

    /// <summary>The whole unit to which the default anchor is rounded.</summary>
    internal double AnchorUnit =>
        TypicalLength switch
        {
            _ when !NeedsDates => 1,
            >= Moment.SecondsPerDay => Moment.SecondsPerDay,
            >= 3_600 => 3_600,
            >= 60 => 60,
            _ => 1,
        };

    /// <summary>
    /// Reads <c>1y</c>, <c>6mo</c>, <c>2w</c>, <c>182d</c>, <c>1h</c>, <c>20min</c>, <c>30s</c>, or a number for
    /// numeric time.
    /// </summary>
    /// <exception cref="ForewarnException">The text is none of these, or is not positive.</exception>
    public static Window Parse(string text)
    {
        string typed = text.Trim();
        int digits = typed.TakeWhile(character => char.IsAsciiDigit(character) || character == '.').Count();
        string unit = typed[digits..].Trim();
        var known = Array.Find(Units, candidate => candidate.Unit.Equals(unit, StringComparison.OrdinalIgnoreCase));
        if (
            known.Unit is null
            || !decimal.TryParse(
                typed[..digits],
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out decimal count
            )
            || count is < 1e-9m or > 1e18m
            || (known.Months > 0 && (count * known.Months % 1 != 0 || count > MostYears))
        )
        {
            throw new ForewarnException(
                $"{Setting.Window} '{text}' is not a length of time. Use a positive number with a unit (1y, "
                    + "6mo, 2w, 182d, 1h, 20min, 30s), or a plain number when times are numbers."
            );
        }

        return new Window(
            Invariant($"{count}{known.Unit}"),
            count * known.Seconds,
            (int)(known.Months > 0 ? count * known.Months : 0),
            known.Unit.Length > 0
        );
    }

    /// <summary>The window as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => text;

    /// <summary>The time that lies this many windows after the anchor, or before it when negative.</summary>
    internal double Shift(double anchor, int windows)
    {
        if (months == 0)
        {
            bool exact = anchor % 1 == 0 && length % 1 == 0;
            double shifted =
                exact || Math.Abs(anchor) > LargestExactTime
                    ? anchor + ((double)length * windows)
                    : (double)((decimal)anchor + (length * windows));
            return NeedsDates ? WithinCalendar(shifted) : shifted;
        }

        DateTime date = new Moment(anchor, isDate: true).ToDate();
        long month = (date.Year * 12L) + date.Month - 1 + ((long)months * windows);
        if (month is < 12 or >= 12 * MostYears)
        {
            return windows < 0 ? FirstCalendarTime : LastCalendarTime;
        }

        return Moment.FromDate(date.AddMonths(months * windows)).Value;
    }

    /// <summary>The nearest time that can be written as a date.</summary>
    internal static double WithinCalendar(double seconds) => Math.Clamp(seconds, FirstCalendarTime, LastCalendarTime);
}
