namespace Forewarn.Files;

/// <summary>Tells the titles, comments, header and data apart in the first rows of a table of contacts.</summary>
internal sealed class HeaderFinder
{
    private readonly TableSource table;
    private readonly Func<TextRow, bool> isHeader;
    private readonly List<TextRow> sample;

    // The later rows, which show what data look like whatever stands above them.
    private readonly List<TextRow> body;
    private readonly int width;
    private readonly int fewestFilled;

    // The columns in which the body holds numbers or dates.
    private readonly List<int> valued = [];

    private HeaderFinder(TableSource table, Func<TextRow, bool> isHeader)
    {
        this.table = table;
        this.isHeader = isHeader;
        sample = [.. table.Sample];
        List<TextRow> uncommented = sample.FindAll(row => !IsComment(row));
        if (uncommented.Count == 0)
        {
            throw new ForewarnException(
                $"'{table.Name}' is empty: it holds only blank lines or comments. Check that the export finished."
            );
        }

        body = uncommented[(uncommented.Count / 2)..];
        width = TextRow.CommonWidth(body);
        fewestFilled = body.Min(row => row.Filled);
        for (int column = 0; column < width; column++)
        {
            if (2 * body.Count(row => IsValue(row[column])) > body.Count)
            {
                valued.Add(column);
            }
        }
    }

    /// <param name="table">The table.</param>
    /// <param name="isHeader">Whether a row has the names that are looked for.</param>
    public static TableShape Find(TableSource table, Func<TextRow, bool> isHeader)
    {
        if (!table.AlwaysHasHeader)
        {
            return new HeaderFinder(table, isHeader).Find();
        }

        string[] names = table.Sample[0].Cells;
        return new TableShape(names, names.Length, 1, [.. table.Sample.Skip(1)]);
    }

    // An id may start with # or %, but is not followed by a space there.
    private static bool IsComment(TextRow row) =>
        row.IsMarked && (row.Filled == 1 || row[0].TrimStart('#', '%') is [' ' or '\t', ..] or []);

    private static string[] Unmarked(TextRow row) =>
        row[0].TrimStart('#', '%', ' ') is [_, ..] first ? [first, .. row.Cells[1..]] : row.Cells[1..];

    private static bool IsValue(string cell) =>
        NumberText.IsNumber(cell) || (CellText.HasDigit(cell) && DateText.IsDate(cell));

    private TableShape Find()
    {
        int firstData = sample.FindIndex(LooksLikeData) is >= 0 and int found ? found : sample.Count;
        int known = sample.FindIndex(0, firstData, IsKnownHeader);
        if (known >= 0)
        {
            return Under(known, sample[known].Cells);
        }

        int start = Math.Max(0, sample.FindIndex(IsPastTitles));
        if (IsNames(sample[start]))
        {
            // Of several such rows, the last that fills the width is the header, and those above it are titles.
            while (start + 1 < firstData && sample[start].Filled != width && IsFullHeader(sample[start + 1]))
            {
                start++;
            }

            return Under(start, sample[start].Cells);
        }

        string[] commented = start > 0 && sample[start - 1].IsMarked ? Unmarked(sample[start - 1]) : [];
        if (commented.Length == width && isHeader(new TextRow(0, commented)))
        {
            return Under(start - 1, commented);
        }

        List<TextRow> data = sample[start..];
        int dataWidth = table.Delimiter is null ? data.Max(row => row.Cells.Length) : width;
        return new TableShape(null, dataWidth, sample[start].Line, data);
    }

    private bool LooksLikeData(TextRow row) =>
        !IsComment(row)
        && row.Cells.Length <= width
        && row.Filled >= Math.Max(2, fewestFilled - 1)
        && valued.Count > 0
        && valued.TrueForAll(column => IsValue(row[column]));

    private bool IsKnownHeader(TextRow row) =>
        !IsComment(row) && isHeader(row) && (row.Cells.Length >= width - 1 || table.Delimiter is null);

    // Titles have one cell, or no values. A marked row counts only when it is shaped like the data.
    private bool IsPastTitles(TextRow row)
    {
        int values = valued.Count(column => IsValue(row[column]));
        if (!row.IsMarked)
        {
            return (row.Filled >= Math.Min(2, width) && row.Cells.Length >= width - 1) || values > 1;
        }

        bool hasContent = valued.Count == 0 ? !isHeader(row) : values > 0;
        return LooksLikeData(row) || (!IsComment(row) && row.Cells.Length == width && hasContent);
    }

    private bool IsFullHeader(TextRow row) => IsNames(row) && row.Filled >= width;

    private bool IsNames(TextRow row)
    {
        if (valued.Count == 0)
        {
            bool dataHaveDigits = body.TrueForAll(data => data != row && data.Cells.Any(CellText.HasDigit));
            return dataHaveDigits && !row.Cells.Any(CellText.HasDigit);
        }

        // R and pandas leave the name of their row numbers empty.
        bool isOverRowNumbers = valued is [0] && row[0].Length == 0 && row.Filled == width - 1;
        bool namesValues = isOverRowNumbers || valued.Exists(column => !CellText.IsMissing(row[column]));
        return namesValues && valued.TrueForAll(column => !IsValue(row[column])) && !SharesIds(row);
    }

    // A first row whose only fault is its date is data, and has to be reported as a bad row.
    private bool SharesIds(TextRow row)
    {
        List<TextRow> others = body.FindAll(data => !data.Cells.SequenceEqual(row.Cells));
        return row.Cells.Any(cell => cell.Length > 0 && others.Exists(data => data.Cells.Contains(cell)));
    }

    private TableShape Under(int header, string[] names)
    {
        // Captions or tags, such as "#date", may stand between the header and the data.
        bool IsCaption(TextRow row) =>
            row.IsMarked && valued.Count > 0 && !IsComment(row) && !row.Cells.Any(CellText.HasDigit);
        while (header + 1 < sample.Count && IsCaption(sample[header + 1]))
        {
            header++;
        }

        // R's write.table gives the row numbers no name.
        List<TextRow> data = sample[(header + 1)..];
        bool isNumbered =
            names.Length == width - 1
            && data.Count > 1
            && data.TrueForAll(row => row[width - 1].Length > 0 && int.TryParse(row[0], out _))
            && data.DistinctBy(row => row[0]).Count() == data.Count;
        string[] allNames = isNumbered ? ["", .. names] : names;
        data.RemoveAll(row => IsComment(row) || row.Cells.AsSpan().SequenceEqual(names));
        return new TableShape(allNames, allNames.Length, sample[header].Line + 1, data);
    }
}
