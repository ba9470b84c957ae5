using ExcelDataReader;

namespace Forewarn.Files;

/// <summary>The rows of the sheet at which a workbook stands. A merged cell holds its value on each row.</summary>
internal sealed class SheetRows(IExcelDataReader sheet, string name, long most) : TypedRows
{
    // Only downwards: a title that is merged across the table has to stay one cell.
    private readonly Queue<CellRange> merges = new(
        (sheet.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).OrderBy(range => range.FromRow)
    );

    private readonly Dictionary<int, MergedCell> mergedAbove = [];

    public override double Fraction => (double)Line / Math.Max(1, sheet.RowCount);

    public long VisibleRows { get; private set; }

    public long HiddenRows { get; private set; }

    public long FirstHiddenRow { get; private set; }

    public long FilledCells { get; private set; }

    public override bool Read()
    {
        if (Line >= most || !FileFaults.Guard(name, sheet.Read))
        {
            return false;
        }

        StartRow(Line + 1);
        StartMerges();

        // Formatting alone makes a sheet wide, so only cells with values count.
        int width = sheet.FieldCount;
        while (width > 0 && (sheet.GetValue(width - 1) ?? MergedAbove(width - 1)) is null)
        {
            width--;
        }

        if (width > Limits.Columns)
        {
            throw Limits.TooManyColumns(Invariant($"'{name}', row {Line}"));
        }

        for (int column = 0; column < width; column++)
        {
            object? value = sheet.GetValue(column);
            if (value is null && MergedAbove(column) is object merged)
            {
                value = merged;
                FilledCells++;
            }

            AddCell(value);
        }

        if (width > 0)
        {
            CountRow();
        }

        return true;
    }

    private void StartMerges()
    {
        while (merges.TryPeek(out CellRange? range) && range.FromRow < Line)
        {
            merges.Dequeue();
            bool isInSheet = range.FromColumn >= 0 && range.FromColumn < sheet.FieldCount;
            if (isInSheet && sheet.GetValue(range.FromColumn) is object value)
            {
                mergedAbove[range.FromColumn] = new MergedCell(value, range.ToRow + 1);
            }
        }
    }

    private object? MergedAbove(int column) =>
        mergedAbove.TryGetValue(column, out MergedCell? merged) && Line <= merged.LastRow ? merged.Value : null;

    private void CountRow()
    {
        if (sheet.RowHeight > 0)
        {
            VisibleRows++;
            return;
        }

        FirstHiddenRow = HiddenRows == 0 ? Line : FirstHiddenRow;
        HiddenRows++;
    }

    private void AddCell(object? value)
    {
        switch (value)
        {
            case string text:
                AddText(text);
                break;
            case double number:
                AddNumber(number);
                break;
            case DateTime date:
                AddDate(date);
                break;
            default:
                AddOther(value);
                break;
        }
    }

    private sealed record MergedCell(object Value, int LastRow);
}
