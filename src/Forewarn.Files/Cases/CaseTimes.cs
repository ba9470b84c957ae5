using System.Text;

namespace Forewarn.Files;

/// <summary>The times in some columns of a case list, all read in one format that suits the contacts.</summary>
internal sealed class CaseTimes
{
    private readonly Dictionary<string, double> timeOf = [];

    public CaseTimes(
        TableSource table,
        List<TextRow> data,
        CaseLayout layout,
        ReadOptions options,
        TimeFormat? contacts
    )
    {
        var cells = new DistinctCells();
        Dictionary<string, int> numberOf = [];
        InputColumn?[] columns = [layout.Date, layout.InfectedSince, layout.Isolated];
        foreach (InputColumn column in columns.OfType<InputColumn>())
        {
            // Beside dates, a 0 or a 1 under "isolated" is no time.
            bool holdsFlags = column == layout.Isolated && column.HoldsFlags && layout.Date.HoldsDates;
            foreach (TextRow row in holdsFlags ? [] : data)
            {
                string cell = row[column.Index];
                numberOf.TryAdd(cell, cells.Add(Encoding.UTF8.GetBytes(cell), row.Line));
            }
        }

        var values = new ColumnValues(table, layout.Date.Label, cells);
        TimeValues times = TimeColumnReader.ReadBeside(values, options, contacts);
        Format = times.Format;
        foreach (var (cell, number) in numberOf)
        {
            timeOf[cell] = times.Values[number];
        }
    }

    public TimeFormat Format { get; }

    public bool AreDates => Format != TimeFormat.Number;

    /// <summary>Null when the cell is no time.</summary>
    public Moment? Of(string cell) =>
        timeOf.TryGetValue(cell, out double time) && !double.IsNaN(time) ? new Moment(time, AreDates) : null;
}
