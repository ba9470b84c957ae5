namespace Forewarn.Files;

/// <summary>How a column of times is read.</summary>
internal enum TimeFormat
{
    YearFirst,
    DayFirst,
    MonthFirst,
    Number,
    UnixSeconds,
    UnixMilliseconds,
    ExcelDays,
    YearAndMonth,
}

internal static class TimeFormats
{
    /// <summary>Reads a typed date format. Of a pattern, only the order of its parts matters, so that R's, Excel's and .NET's all work.</summary>
    public static TimeFormat? Parse(string? typed) =>
        typed?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "number" => TimeFormat.Number,
            "unix" or "%s" => TimeFormat.UnixSeconds,
            "unix-ms" => TimeFormat.UnixMilliseconds,
            "excel" => TimeFormat.ExcelDays,
            "yyyymm" or "%y%m" => TimeFormat.YearAndMonth,
            "day-first" or "dayfirst" => TimeFormat.DayFirst,
            "month-first" or "monthfirst" => TimeFormat.MonthFirst,
            "iso" or "year-first" or "%f" => TimeFormat.YearFirst,
            string pattern => string.Concat(
                pattern
                    .Replace('b', 'm')
                    .Replace('e', 'd')
                    .TakeWhile(letter => letter != 'h')
                    .Where("dmy".Contains)
                    .Distinct()
            ) switch
            {
                "dmy" => TimeFormat.DayFirst,
                "mdy" => TimeFormat.MonthFirst,
                "ymd" or "ym" => TimeFormat.YearFirst,
                _ => throw new ForewarnException(
                    $"{Setting.DateFormat} takes dmy, mdy, ymd, a pattern such as dd/MM/yyyy or %d/%m/%Y, or one of number, unix, unix-ms and excel, not '{typed}'."
                ),
            },
        };

    public static bool IsCalendar(this TimeFormat format) => format <= TimeFormat.MonthFirst;

    public static bool IsYearAndMonth(double number) =>
        number is > 190_000 and < 210_000 && double.IsInteger(number) && number % 100 is >= 1 and <= 12;

    public static string Describe(this TimeFormat format) =>
        format switch
        {
            TimeFormat.YearFirst => "dates",
            TimeFormat.DayFirst => "day-first dates",
            TimeFormat.MonthFirst => "month-first dates",
            TimeFormat.Number => "numbers",
            TimeFormat.UnixSeconds => "Unix seconds",
            TimeFormat.UnixMilliseconds => "Unix milliseconds",
            TimeFormat.YearAndMonth => "years with months",
            _ => "Excel day numbers",
        };

    /// <summary>The <see cref="Moment.Value"/> of a number in this format, or NaN when it falls outside the calendar.</summary>
    public static double ToTime(this TimeFormat format, double number)
    {
        const int ExcelDayOf1970 = 25_569;
        double time = format switch
        {
            TimeFormat.UnixMilliseconds => number / 1000,
            TimeFormat.ExcelDays => Math.Round((number - ExcelDayOf1970) * Moment.SecondsPerDay),
            TimeFormat.YearAndMonth => IsYearAndMonth(number)
                ? Moment.FromDate(new DateTime((int)number / 100, (int)number % 100, 1)).Value
                : double.NaN,
            _ => number + 0.0,
        };
        return format == TimeFormat.Number || Window.WithinCalendar(time) == time ? time : double.NaN;
    }
}
