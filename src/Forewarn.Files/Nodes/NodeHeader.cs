namespace Forewarn.Files;

/// <summary>A table about nodes, parted into its header and its data.</summary>
/// <param name="Names">Null when it has no header.</param>
/// <param name="Data">The rows under the header.</param>
internal sealed record NodeHeader(string[]? Names, List<TextRow> Data)
{
    private const int SampleRows = 300;

    /// <summary>Passes over titles and comments. Null when the table has only one column.</summary>
    public static NodeHeader? Find(NodeTable table)
    {
        List<TextRow> rows = table.Rows;
        int width = TextRow.CommonWidth(rows);
        int first = rows.FindIndex(row => row.Filled >= 2 && row.Cells.Length >= width - 1 && !row.IsMarked);
        if (first < 0)
        {
            return null;
        }

        if (table.Source.AlwaysHasHeader)
        {
            return Under(rows, 0);
        }

        // A title may hold the delimiter, and so be nearly as wide as the header under it.
        while (rows[first].Filled < width && first + 1 < rows.Count && IsFullHeader(table, rows[first + 1], width))
        {
            first++;
        }

        TextRow top = rows[first];
        bool namesIds = top.Cells.Any(ColumnNames.IsNodeWord) && table.NodeOf(top[0]) < 0;
        if (namesIds || !(table.HasNode(top) || HoldsOnlyData(top)))
        {
            return Under(rows, first);
        }

        bool isUnderMarkedHeader = first > 0 && rows[first - 1].Cells.Length == width;
        return isUnderMarkedHeader ? Under(rows, first - 1) : new NodeHeader(null, rows[first..]);
    }

    /// <param name="table">The file.</param>
    /// <param name="spreadsSample">Whether columns are also judged by later rows, for when the first are blank.</param>
    public ColumnChooser Chooser(NodeTable table, bool spreadsSample = false)
    {
        int width = Names?.Length ?? TextRow.CommonWidth(Data);
        int step = spreadsSample ? 1 + (Data.Count / SampleRows) : 1;
        IEnumerable<TextRow> sample = Data.Where((_, row) => row % step == 0);
        return new ColumnChooser(table.Source.Name, InputColumn.AllOf(Names, width, sample), Names is not null);
    }

    /// <summary>Whether the header has a name that the user gave, or all of its parts.</summary>
    public bool HasColumns(string? typed) =>
        typed is not null && typed.Split('+').All(part => ColumnNames.Find(Names ?? [], part).Count > 0);

    /// <summary>
    /// For an id that is given as a+b, the table with a further column of that name which joins them.
    /// </summary>
    public NodeHeader WithJoined(NodeTable table, Setting setting, string? typed)
    {
        if (typed is null || !typed.Contains('+', StringComparison.Ordinal) || Names?.Contains(typed) == true)
        {
            return this;
        }

        ColumnChooser chooser = Chooser(table);
        chooser.GivenParts(setting, typed);
        List<InputColumn> parts = chooser.With(setting);
        TextRow Joined(TextRow row)
        {
            List<string> cells = parts.ConvertAll(part => row[part.Index]);
            string id = cells.Exists(CellText.IsNoId) ? "" : string.Join('/', cells);
            return new TextRow(
                row.Line,
                [.. chooser.Columns.Select(column => row[column.Index]), id, .. row.Cells.Skip(chooser.Columns.Count)]
            );
        }

        return new NodeHeader([.. chooser.Columns.Select(column => column.Name), typed], Data.ConvertAll(Joined));
    }

    // Years may name columns, but an id is never followed by nothing but numbers and dates in a header.
    private static bool HoldsOnlyData(TextRow row) =>
        row[0].Any(char.IsAsciiDigit)
        && row.Cells.Skip(1).Any(cell => NumberText.IsNumber(cell) || DateText.IsDate(cell));

    private static bool IsFullHeader(NodeTable table, TextRow row, int width) =>
        row.Filled >= width
        && !table.HasNode(row)
        && !row.Cells.Any(NumberText.IsNumber)
        && row.Cells.Any(ColumnNames.IsNodeWord);

    private static NodeHeader Under(List<TextRow> rows, int header)
    {
        string[] names = rows[header].Cells;
        List<TextRow> data = rows[(header + 1)..];

        // Joining files leaves their headers among the rows.
        data.RemoveAll(row => row.Cells.AsSpan().SequenceEqual(names));

        // R's write.table gives the row names no name.
        bool hasRowNames =
            data.Count > 0 && data.TrueForAll(row => row.Cells.Length == names.Length + 1 && row.Cells[^1].Length > 0);
        return new NodeHeader(hasRowNames ? ["", .. names] : names, data);
    }
}
