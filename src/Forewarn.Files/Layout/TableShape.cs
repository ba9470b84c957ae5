namespace Forewarn.Files;

/// <summary>Where a table's data start, how wide they are, and what its header calls the columns.</summary>
/// <param name="Names">Null without a header.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="FirstLine">Lines before this are titles, comments or the header.</param>
/// <param name="Data">The first data rows.</param>
internal sealed record TableShape(string[]? Names, int Width, long FirstLine, List<TextRow> Data)
{
    private const int ShownColumns = 40;

    /// <summary>The commonest number of cells; of two as common, the larger.</summary>
    public static int CommonWidth(IReadOnlyList<TextRow> rows)
    {
        var counts = new int[Limits.Columns + 2];
        int width = 0;
        foreach (TextRow row in rows)
        {
            int cells = row.Cells.Length;
            width =
                ++counts[cells] > counts[width] || (counts[cells] == counts[width] && cells > width) ? cells : width;
        }

        return width;
    }

    public static TableShape Find(TableSource table, Func<TextRow, bool> isHeader)
    {
        List<TextRow> sample = [.. table.Sample];
        if (table.AlwaysHasHeader)
        {
            return new TableShape(sample[0].Cells, sample[0].Cells.Length, 1, []);
        }

        List<TextRow> uncommented = sample.FindAll(row => !IsComment(row));
        if (uncommented.Count == 0)
        {
            throw new ForewarnException(
                $"'{table.Name}' is empty: it holds only blank lines or comments. Check that the export finished."
            );
        }

        // The later rows show what data look like, whatever stands above them.
        List<TextRow> body = uncommented[(uncommented.Count / 2)..];
        int width = CommonWidth(body),
            least = body.Min(row => row.Filled);
        List<int> valued =
        [
            .. Enumerable.Range(0, width).Where(column => 2 * body.Count(row => IsValue(row[column])) > body.Count),
        ];
        bool LooksLikeData(TextRow row) =>
            !IsComment(row)
            && row.Cells.Length <= width
            && row.Filled >= Math.Max(2, least - 1)
            && valued.Count > 0
            && valued.TrueForAll(column => IsValue(row[column]));

        int firstData = sample.FindIndex(LooksLikeData) is >= 0 and int found ? found : sample.Count;
        int header = sample.FindIndex(0, firstData, row =>
            !IsComment(row) && isHeader(row) && (row.Cells.Length >= width - 1 || table.Delimiter is null)
        );
        if (header >= 0)
        {
            return WithHeader(sample[header].Cells, sample[header].Line, sample[(header + 1)..], width);
        }

        // Titles have one cell, or no values; a marked row counts only when it is shaped like the data.
        int start = sample.FindIndex(row =>
            row.IsMarked
                ? LooksLikeData(row)
                    || (
                        !IsComment(row)
                        && row.Cells.Length == width
                        && (valued.Count == 0 ? !isHeader(row) : valued.Exists(column => IsValue(row[column])))
                    )
                : (row.Filled >= Math.Min(2, width) && row.Cells.Length >= width - 1)
                    || valued.Count(column => IsValue(row[column])) > 1
        );
        start = Math.Max(0, start);
        bool IsNames(TextRow row) =>
            valued.Count > 0
                ? valued.TrueForAll(column => !IsValue(row[column]))
                    && valued.Exists(column => !CellText.IsMissing(row[column]))
                    && !SharesIds(row, body)
                : !row.Cells.Any(HasDigit) && body.TrueForAll(data => data != row && data.Cells.Any(HasDigit));
        if (IsNames(sample[start]))
        {
            // Of several such rows, the last that fills the width is the header, and those above it are titles.
            while (
                start + 1 < firstData
                && start + 1 < sample.Count
                && IsNames(sample[start + 1])
                && sample[start + 1].Filled >= width
                && sample[start].Filled != width
            )
            {
                start++;
            }

            return WithHeader(sample[start].Cells, sample[start].Line, sample[(start + 1)..], width);
        }

        return
            start > 0
            && sample[start - 1].IsMarked
            && Unmarked(sample[start - 1]) is var names
            && names.Cells.Length == width
            && isHeader(names)
            ? WithHeader(names.Cells, names.Line, sample[start..], width)
            : new TableShape(
                null,
                table.Delimiter is null ? sample[start..].Max(row => row.Cells.Length) : width,
                sample[start].Line,
                sample[start..]
            );
    }

    /// <summary>A column as messages name it.</summary>
    public string Label(int column) =>
        Names is not null && column < Names.Length && Names[column].Length > 0
            ? CellText.Quote(Names[column])
            : Invariant($"{column + 1}");

    /// <summary>A sentence that shows the user what there is to choose from.</summary>
    public string Listing()
    {
        IEnumerable<string> shown = Names?.Select(name => CellText.Quote(name)[1..^1])
            ?? Data[0].Cells.Select((cell, column) => Invariant($"{column + 1}: {CellText.Quote(cell)}"));
        return $"{(Names is null ? "It has no header, and its first row is" : "Its columns are")} {string.Join(", ", shown.Take(ShownColumns))}{(Width > ShownColumns ? ", …" : ".")}";
    }

    // An id may start with # or %, but is not followed by a space there.
    private static bool IsComment(TextRow row) =>
        row.IsMarked && (row.Filled == 1 || row[0].TrimStart('#', '%') is [' ' or '\t', ..] or []);

    private static TextRow Unmarked(TextRow row) =>
        new(row.Line, row[0].TrimStart('#', '%', ' ') is [_, ..] first ? [first, .. row.Cells[1..]] : row.Cells[1..]);

    private static bool IsValue(string cell) => NumberText.IsNumber(cell) || (HasDigit(cell) && DateText.IsDate(cell));

    private static bool HasDigit(string cell) => cell.AsSpan().ContainsAnyInRange('0', '9');

    // A first row whose only fault is its date is data, and has to be reported as a bad row.
    private static bool SharesIds(TextRow row, List<TextRow> body) =>
        row.Cells.Any(cell =>
            cell.Length > 0
            && body.Exists(data => data != row && data.Cells.Contains(cell) && !data.Cells.SequenceEqual(row.Cells))
        );

    private static TableShape WithHeader(string[] names, long line, List<TextRow> data, int width)
    {
        // R's write.table gives the row numbers no name.
        bool numbered =
            names.Length == width - 1
            && data.Count > 1
            && data.TrueForAll(row => row[width - 1].Length > 0 && int.TryParse(row[0], out _))
            && data.DistinctBy(row => row[0]).Count() == data.Count;
        names = numbered ? ["", .. names] : names;
        return new TableShape(names, names.Length, line + 1, data);
    }
}
