namespace Forewarn.Reports;

/// <summary>A table on a page. A long one is cut, and says so and where the whole is.</summary>
internal sealed record Listing(string Title, int Total, string? WholeFile = null) : Block
{
    /// <summary>A table of no more rows than this needs neither search nor paging.</summary>
    public const int ShortRows = 20;

    // Long ids, reasons and attributes cut a table sooner, so that the report can always be mailed.
    private const int BytesPerRow = 720;
    private const int MarkupPerCell = 56;
    private const int LongestCell = 400;

    public List<ListingColumn> Columns { get; } = [];

    /// <summary>Whether the rows are contacts on record, which must never look like a forecast.</summary>
    public bool IsRecorded { get; init; }

    public bool IsSearchable { get; init; }

    /// <summary>Whether a phone shows each row as a few lines, because the columns may not fit across it.</summary>
    public bool StacksOnPhone => IsSearchable || Columns.Count > 6;

    public int MostRows { get; init; } = 3000;

    public int ColumnsLeftOut { get; init; }

    public Listing Key(string heading, Func<int, string> text) => Add(heading, "key", row => new(text(row)));

    public Listing Text(string heading, Func<int, string?> text) => Add(heading, null, row => new(text(row) ?? ""));

    /// <summary>A word in the colour of recorded contacts.</summary>
    public Listing Flag(string heading, Func<int, string> text) => Add(heading, "flag", row => new(text(row)));

    public Listing Sentence(string heading, Func<int, string> text) => Add(heading, "long", row => new(text(row)));

    public Listing Time(string heading, Func<int, Moment?> time) =>
        Add(heading, "when", row => time(row) is Moment moment ? new(Wording.Short(moment), moment.Value) : new(""));

    public Listing Count(string heading, Func<int, double?> value) => Number(heading, value, Wording.Count);

    public Listing Number(string heading, Func<int, double?> value, Func<double, string>? format = null) =>
        Add(heading, "n", row =>
            value(row) is double number && double.IsFinite(number)
                ? new((format ?? Wording.Decimal)(number), number)
                : new("")
        );

    /// <summary>A chance from 0 to 1, with a bar beside it.</summary>
    public Listing Chance(string heading, Func<int, double?> value) =>
        Add(heading, "n bar", row =>
            value(row) is double chance ? new(Wording.Chance(chance), chance, chance) : new("")
        );

    /// <summary>The rows that fit in a report.</summary>
    public List<Cell[]> Rows()
    {
        var rows = new List<Cell[]>();
        long bytes = 0;
        while (rows.Count < Math.Min(Total, MostRows) && bytes < MostRows * BytesPerRow)
        {
            var cells = new Cell[Columns.Count];
            for (int i = 0; i < cells.Length; i++)
            {
                Cell cell = Columns[i].Cell(rows.Count);
                cells[i] = cell with { Text = Wording.Cut(cell.Text, LongestCell) };
                bytes +=
                    MarkupPerCell + EncodedLength(Columns[i].Heading) + EncodedLength(Bidi.Isolated(cells[i].Text));
            }

            rows.Add(cells);
        }

        return rows;
    }

    /// <summary>What to tell the reader when only so many rows fit, or null when the table is whole.</summary>
    public string? CutNotice(int shown)
    {
        if (shown == Total && ColumnsLeftOut == 0)
        {
            return null;
        }

        string part = shown < Total ? $"the first {Wording.Count(shown)} of" : "all";
        string without = ColumnsLeftOut > 0 ? $", without {Words.Count(ColumnsLeftOut, "attribute column")}" : "";
        return Wording.Sentences(
            $"This table is cut: it holds {part} {Words.Count(Total, "row")}{without}.",
            WholeFile is null ? null : $"The whole is in {WholeFile}, in the folder where this report was written."
        );
    }

    /// <summary>At least the bytes that the text takes once it is escaped.</summary>
    private static int EncodedLength(string text)
    {
        int length = 0;
        foreach (char letter in text)
        {
            length += letter is < ' ' or > '~' or '<' or '>' or '&' or '"' or '\'' or '+' ? 8 : 1;
        }

        return length;
    }

    private Listing Add(string heading, string? style, Func<int, Cell> cell)
    {
        Columns.Add(new(heading, style, cell));
        return this;
    }
}

internal sealed record ListingColumn(string Heading, string? Style, Func<int, Cell> Cell);

/// <summary>What a cell shows, the number by which it sorts, and the length of its bar.</summary>
internal sealed record Cell(string Text, double? Order = null, double? Bar = null)
{
    // Shorter text stays on one line, where a browser would break an id at its hyphen.
    private const int LongestUnbroken = 26;

    public string? StyleIn(ListingColumn column) =>
        Text.Length > LongestUnbroken && column.Style != "long" ? $"{column.Style} wrap" : column.Style;
}
