using System.Text;

namespace Forewarn.Files;

/// <summary>The times in some columns of a list, all read in one format that suits the contacts.</summary>
internal sealed class ListTimes
{
    private readonly DatedList list;
    private readonly Dictionary<string, double> timeOf = [];

    public ListTimes(
        DatedList list,
        List<ListRow> rows,
        List<InputColumn> columns,
        ReadOptions options,
        TimeFormat? contacts
    )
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
        TimeValues times = TimeColumnReader.ReadBeside(values, options, contacts);
        Format = times.Format;
        foreach (var (cell, number) in numberOf)
        {
            timeOf[cell] = times.Values[number];
        }

        RefuseOtherKind(rows, columns[0], contacts);
    }

    public TimeFormat Format { get; }

    public bool AreDates => Format != TimeFormat.Number;

    /// <summary>Null when the cell is no time.</summary>
    public Moment? Of(string cell) =>
        timeOf.TryGetValue(cell, out double time) && !double.IsNaN(time) ? new Moment(time, AreDates) : null;

    /// <summary>What is wrong with a cell that has to hold a time, if anything.</summary>
    public string? FaultOfRequired(ListRow row, InputColumn column) =>
        Of(row[column]) is null
            ? $"{list.Cell(row.Text, column)} is not a date; the column is read as {Format.Describe()}"
            : null;

    /// <summary>The same for a cell that may be blank.</summary>
    public string? FaultOfOptional(ListRow row, InputColumn? column) =>
        column is null || CellText.IsMissing(row[column]) ? null : FaultOfRequired(row, column);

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
