using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>The value of each spelling in a time column, NaN where it is unreadable, and the format that gave them.</summary>
internal sealed record TimeValues(double[] Values, TimeFormat Format, bool InUniversalTime)
{
    public bool AreDates => Format != TimeFormat.Number;
}

/// <summary>Reads the time columns of a history, each in one format that is settled from all of its rows.</summary>
internal static class TimeColumnReader
{
    private const int SummerTimeSeconds = 3_600;

    public static TimeValues[] Read(IReadOnlyList<ColumnValues> columns, ReadOptions options)
    {
        TimeFormat? given = TimeFormats.Parse(options.DateFormat);
        TimeEvidence[] evidence = [.. columns.Select(column => new TimeEvidence(column))];
        TimeFormat? shared = null;
        bool disagree = false;
        int leastOffset = int.MaxValue,
            mostOffset = int.MinValue;
        foreach (TimeEvidence column in evidence)
        {
            disagree |= shared is not null && column.Proven is not null && shared != column.Proven;
            shared ??= column.Proven;
            (leastOffset, mostOffset) = (
                Math.Min(leastOffset, column.Offsets.Least),
                Math.Max(mostOffset, column.Offsets.Most)
            );
        }

        // One place's clock is kept, so that its midnight stays on its day. Several zones need a common one.
        bool universal = (long)mostOffset - leastOffset > SummerTimeSeconds;
        return Array.ConvertAll(evidence, column =>
        {
            TimeFormat format = given
                ?? (column.HoldsNumbers ? NumberFormat(column, options) : column.Order(disagree ? null : shared));
            double[] values = format.IsCalendar()
                ? ReadDates(column.Column, format, given is not null, universal)
                : ReadNumbers(column.Column, format, NumberColumnReader.ParseMark(options.DecimalMark));
            return new TimeValues(values, format, universal);
        });
    }

    /// <summary>Reads the times of a file beside the contacts. What it leaves open is read as theirs are.</summary>
    public static TimeValues ReadBeside(ColumnValues column, ReadOptions options, TimeFormat? contacts)
    {
        var evidence = new TimeEvidence(column);
        TimeFormat? given = TimeFormats.Parse(options.DateFormat);
        if (
            evidence.HoldsNumbers && given?.IsCalendar() != true
            || contacts == TimeFormat.Number && evidence.HasNoDates
        )
        {
            TimeFormat counted =
                contacts?.IsCalendar() == false ? contacts.Value : given ?? NumberFormat(evidence, options);
            return new TimeValues(
                ReadNumbers(column, counted, NumberColumnReader.ParseMark(options.DecimalMark)),
                counted,
                false
            );
        }

        bool isGiven = given?.IsCalendar() == true && evidence.Proven is null;
        TimeFormat? ofContacts = contacts is TimeFormat.DayFirst or TimeFormat.MonthFirst ? contacts : null;
        TimeFormat order = isGiven ? given!.Value : evidence.Order(ofContacts);
        return new TimeValues(ReadDates(column, order, isGiven, universal: false), order, false);
    }

    /// <summary>A time typed as an option. Where its order is open, it is that of the contacts.</summary>
    public static Moment ReadTyped(Setting setting, string typed, TimeFormat contacts)
    {
        string text = typed.Trim();
        bool isDate = DateText.TryParse(text, out DateText date);
        if ((!isDate || date.IsCompact) && NumberText.Parse(text, '.') is double number)
        {
            double compact =
                !isDate || contacts == TimeFormat.Number ? double.NaN : date.PlausibleCompact(TimeFormat.YearFirst);
            return !double.IsNaN(compact) ? new Moment(compact, isDate: true)
                : contacts > TimeFormat.Number && contacts.ToTime(number) is double time and not double.NaN
                    ? new Moment(time, isDate: true)
                : Moment.FromNumber(number);
        }

        double asDay = isDate ? date.Resolve(TimeFormat.DayFirst) : double.NaN,
            asMonth = isDate ? date.Resolve(TimeFormat.MonthFirst) : double.NaN;
        bool isOpen = Math.Abs(asDay - asMonth) > 0;
        double value =
            !isOpen ? double.MaxNumber(asDay, asMonth)
            : contacts == TimeFormat.MonthFirst ? asMonth
            : contacts == TimeFormat.DayFirst || date.IsDotted ? asDay
            : throw new ForewarnException(
                $"{setting} '{typed}' could be day-first or month-first. Write it as {new Moment(asDay, true)} or {new Moment(asMonth, true)}."
            );
        return double.IsNaN(value)
            ? throw new ForewarnException($"{setting} '{typed}' is neither a date such as 2020-01-31 nor a number.")
            : new Moment(value, isDate: true);
    }

    // Unix seconds stay numbers here: a calendar window turns them into dates by itself.
    private static TimeFormat NumberFormat(TimeEvidence column, ReadOptions options) =>
        column switch
        {
            _ when options.WindowIsNumber => TimeFormat.Number,

            // Week numbers would pass 12 before the year changed.
            { AreYearsAndMonths: true } when column.Most - column.Least > 12 => TimeFormat.YearAndMonth,
            { Least: >= 3e11, Most: < 4.1e12 } => TimeFormat.UnixMilliseconds,
            { Least: >= 32_874, Most: < 54_789 } when ColumnNames.SaysDate(column.Column.Column) =>
                TimeFormat.ExcelDays,
            _ => TimeFormat.Number,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] ReadNumbers(ColumnValues column, TimeFormat format, char? decimalMark)
    {
        double[] values = NumberColumnReader.Read(column, decimalMark);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = format.ToTime(values[i]);
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] ReadDates(ColumnValues column, TimeFormat order, bool orderIsGiven, bool universal)
    {
        // Unless the user says so, only a year of four digits comes first.
        var values = new double[column.Cells.Count];
        Span<char> room = stackalloc char[64];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] =
                !DateText.TryParse(column.Text(i, room), out DateText date) ? double.NaN
                : date.IsUnbroken && !orderIsGiven
                    ? (date.Ends.First >= 10_000_000 ? date.Resolve(TimeFormat.YearFirst) : double.NaN)
                : date.Resolve(order == TimeFormat.YearFirst && !orderIsGiven ? TimeFormat.DayFirst : order);
            values[i] = universal ? Window.WithinCalendar(values[i] - (date.Offset ?? 0)) : values[i];
        }

        return values;
    }
}
