using System.Text;

namespace Forewarn.Files;

/// <summary>The times in some columns of a list, all read in one format that suits the contacts.</summary>
internal sealed class ListTimes
{
    private readonly DatedList list;
    private readonly Dictionary<string, double> timeOf = [];
    private readonly HashSet<string> monthsAmongDays = [];

    public ListTimes(DatedList list, List<ListRow> rows, List<InputColumn> columns)
    {
        this.list = list;
        var cells = new DistinctCells();
        Dictionary<string, int> numberOf = [];

        // Beside dates, a 0 or a 1 under "isolated" is no time.
        bool hasDates = columns.Exists(column => column.HoldsDates);
        foreach (InputColumn column in columns.Where(column => !(hasDates && column.HoldsFlags)))
        {
            foreach (ListRow row in rows)
            {
                numberOf.TryAdd(row[column], cells.Add(Encoding.UTF8.GetBytes(row[column]), row.Text.Line));
            }
        }

        var values = new ColumnValues(list.Table.Source, columns[0].Label, cells);
        TimeValues times = TimeColumnReader.ReadBeside(values, list.Context.Options, list.Context.ContactsFormat);
        Format = times.Format;
        Description = times.Describe();
        foreach (var (cell, number) in numberOf.Where(one => !double.IsNaN(times.Values[one.Value])))
        {
            timeOf[cell] = times.Values[number];
        }

        if (times.FirstExcelDay is int serial)
        {
            list.Warnings.Add(times.ExcelDayWarning(values, serial));
        }

        SetMonthsApart();
        RefuseOtherKind(rows, columns[0], list.Context.ContactsFormat);
    }

    public TimeFormat Format { get; }

    public string Description { get; }

    public bool AreDates => Format != TimeFormat.Number;

    /// <summary>Null when the cell is no time.</summary>
    public Moment? Of(string cell) => timeOf.TryGetValue(cell, out double time) ? new Moment(time, AreDates) : null;

    /// <summary>The date in a cell of some other column, if it is written as these are.</summary>
    public Moment? OfOther(string cell)
    {
        TimeFormat order = Format == TimeFormat.MonthFirst ? Format : TimeFormat.DayFirst;
        bool isDay = DateText.TryParse(cell, out DateText date) && !date.IsMonth && Format.IsCalendar();
        double time = isDay ? date.Resolve(date.IsUnbroken ? TimeFormat.YearFirst : order) : double.NaN;
        return double.IsNaN(time) ? null : new Moment(time, isDate: true);
    }

    /// <summary>What is wrong with a cell that has to hold a time, if anything.</summary>
    public string? FaultOfRequired(ListRow row, InputColumn column)
    {
        if (monthsAmongDays.Contains(row[column]))
        {
            return $"{list.Cell(row.Text, column)} is a month with no day";
        }

        return Of(row[column]) is null
            ? $"{list.Cell(row.Text, column)} is not a date; the column is read as {Format.Describe()}"
            : null;
    }

    /// <summary>The same for a cell that may be blank.</summary>
    public string? FaultOfOptional(ListRow row, InputColumn? column) =>
        column is null || CellText.IsMissing(row[column]) ? null : FaultOfRequired(row, column);

    private void SetMonthsApart()
    {
        bool IsMonth(string cell) =>
            Format == TimeFormat.YearAndMonth
            || (
                Format.IsCalendar()
                && Format != TimeFormat.Weeks
                && DateText.TryParse(cell, out DateText date)
                && date.IsMonth
            );
        List<string> months = [.. timeOf.Keys.Where(IsMonth)];
        if (months.Count < timeOf.Count)
        {
            monthsAmongDays.UnionWith(months);
            months.ForEach(month => timeOf.Remove(month));
        }
        else if (months.Count > 0)
        {
            list.Warnings.Add(
                $"'{list.Name}' has only months, such as {CellText.Quote(months[0])}, and no days. "
                    + "Each counts as its first day."
            );
        }
    }

    private void RefuseOtherKind(List<ListRow> rows, InputColumn column, TimeFormat? contacts)
    {
        if (contacts is null || AreDates == (contacts != TimeFormat.Number))
        {
            return;
        }

        if (rows.Find(row => Of(row[column]) is not null) is ListRow first)
        {
            throw new ForewarnException(
                $"{list.Place(first.Text)} has the {(AreDates ? "date" : "number")} {Of(first[column])}, but the "
                    + $"times of the contacts are {contacts.Value.Describe()}. Give both the same kind of time, "
                    + $"or check {list.Kind.Date} and {Setting.DateFormat}."
            );
        }
    }
}
