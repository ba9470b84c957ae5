namespace Forewarn.Files;

/// <summary>How a column of times is read.</summary>
internal enum TimeFormat
{
    YearFirst,
    DayFirst,
    MonthFirst,
    Weeks,
    Number,
    UnixSeconds,
    UnixMilliseconds,
    ExcelDays,
    YearAndMonth,
}

internal static class TimeFormats
{
    private const int ExcelDayOf1970 = 25_569;
    private const int ExcelDayOf1990 = 32_874;
    private const int ExcelDayOf2050 = 54_789;

    /// <summary>
    /// Reads a typed date format. Of a pattern, only the order of its parts matters, so that R's, Excel's and .NET's
    /// all work.
    /// </summary>
    public static TimeFormat? Parse(string? typed) =>
        typed?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "number" => TimeFormat.Number,
            "unix" or "%s" => TimeFormat.UnixSeconds,
            "unix-ms" => TimeFormat.UnixMilliseconds,
            "excel" => TimeFormat.ExcelDays,
            "week" or "yyyyww" or "yyyy-ww" => TimeFormat.Weeks,
            "yyyymm" or "%y%m" => TimeFormat.YearAndMonth,
            "day-first" or "dayfirst" => TimeFormat.DayFirst,
            "month-first" or "monthfirst" => TimeFormat.MonthFirst,
            "iso" or "year-first" or "%f" => TimeFormat.YearFirst,
            string pattern => OfPattern(pattern, typed),
        };

    /// <summary>Whether cells in this format are written as dates, as opposed to being counted from some day.</summary>
    public static bool IsCalendar(this TimeFormat format) => format < TimeFormat.Number;

    public static bool IsYearAndMonth(double number) =>
        number is > 190_000 and < 210_000 && double.IsInteger(number) && number % 100 is >= 1 and <= 12;

    /// <summary>Whether a number such as 2021.11 could be a year and a month.</summary>
    public static bool IsYearDotMonth(double number) =>
        IsYearAndMonth(Math.Round(100 * number)) && Math.Round(number, 2) == number;

    public static bool IsRecentExcelDay(double number) => number is >= ExcelDayOf1990 and < ExcelDayOf2050;

    public static string Describe(this TimeFormat format) =>
        format switch
        {
            TimeFormat.YearFirst => "dates",
            TimeFormat.DayFirst => "day-first dates",
            TimeFormat.MonthFirst => "month-first dates",
            TimeFormat.Weeks => "ISO weeks, each dated by its Monday",
            TimeFormat.Number => "numbers",
            TimeFormat.UnixSeconds => "Unix seconds",
            TimeFormat.UnixMilliseconds => "Unix milliseconds",
            TimeFormat.YearAndMonth => "years with months",
            _ => "Excel day numbers",
        };

    /// <summary>The <see cref="Moment.Value"/> of a number in this format, or NaN outside the calendar.</summary>
    public static double ToTime(this TimeFormat format, double number)
    {
        double time = format switch
        {
            TimeFormat.UnixMilliseconds => number / 1000,
            TimeFormat.ExcelDays => Math.Round((number - ExcelDayOf1970) * Moment.SecondsPerDay),
            TimeFormat.YearAndMonth => StartOfMonth(IsYearDotMonth(number) ? Math.Round(100 * number) : number),

            // Adding zero turns a negative zero into a plain one.
            _ => number + 0.0,
        };
        return format == TimeFormat.Number || Window.WithinCalendar(time) == time ? time : double.NaN;
    }

    private static double StartOfMonth(double number) =>
        IsYearAndMonth(number)
            ? Moment.FromDate(new DateTime((int)number / 100, (int)number % 100, 1)).Value
            : double.NaN;

    private static TimeFormat OfPattern(string pattern, string typed)
    {
        // R writes a month's name as %b, and a day without its zero as %e. After the hour, m is the minute.
        string date = pattern.Replace('b', 'm').Replace('e', 'd').Split('h')[0];
        return string.Concat(date.Where("dmy".Contains).Distinct()) switch
        {
            "dmy" => TimeFormat.DayFirst,
            "mdy" => TimeFormat.MonthFirst,
            "ymd" or "ym" or "my" => TimeFormat.YearFirst,
            _ => throw new ForewarnException(
                $"{Setting.DateFormat} takes dmy, mdy, ymd, a pattern such as dd/MM/yyyy or %d/%m/%Y, "
                    + $"or one of week, number, unix, unix-ms and excel, not '{typed}'."
            ),
        };
    }
}
