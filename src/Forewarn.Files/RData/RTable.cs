namespace Forewarn.Files;

/// <summary>One column of an R table: a stretch of a vector, which for a matrix holds all columns.</summary>
internal sealed record RColumn(string Name, RValue Values, int Offset = 0);

/// <summary>A data frame or a matrix from an R file, with its names as row 0.</summary>
internal sealed class RTable : SheetTable
{
    private const int DeepestList = 3;

    // Sequences take no room in the file, so a table of nothing else has no size to vouch for its rows.
    private const int MostRowsOfSequences = 100_000;

    private readonly List<RColumn> columns;
    private readonly int rowCount;
    private readonly ReadingNotes notes;

    private RTable(string fileName, string objectName, List<RColumn> columns, int rowCount, ReadingNotes notes)
        : base(fileName, objectName)
    {
        Limits.CheckSize(fileName, columns.Count, rowCount);
        if (rowCount > MostRowsOfSequences && columns.TrueForAll(column => column.Values.Sequence is not null))
        {
            throw new ForewarnException($"'{fileName}' holds only row numbers. Check that it is the right file.");
        }

        this.columns = columns;
        this.rowCount = rowCount;
        this.notes = notes;
        RValue? points = columns.Find(column => column.Values.Inherits("sfc_POINT"))?.Values;
        GridName = points?.Attribute("crs").Items.FirstOrDefault()?.Texts.FirstOrDefault();
        using Rows rows = Preview();
        Sample =
        [
            new TextRow(0, [.. columns.Select(column => NodeIds.Normalize(column.Name))]),
            .. rows.Sample(SampleRows),
        ];
    }

    public override string Format => Sheet.Length > 0 ? $"R table '{Sheet}'" : "R table";

    public override bool AlwaysHasHeader => true;

    public static void Visit(Stream stream, string name, TableRequest request, Action<TableSource> read)
    {
        RValue content = new RParser(stream, name, TextDecoding.Named(request.Encoding)).ReadFile();
        List<SheetTable> tables = [];
        foreach (var (objectName, value) in Tables("", content, 0))
        {
            if (tables.Count == Limits.RTables)
            {
                throw new ForewarnException(
                    Invariant($"'{name}' holds more than the limit of {Limits.RTables:N0} tables. Join them in R.")
                );
            }

            tables.Add(Of(name, objectName, value, request.Notes));
        }

        if (tables.Count == 0)
        {
            throw new ForewarnException(
                $"'{name}' is an R file with no data frame or matrix. Load it in R, turn the object into a table "
                    + "with as.data.frame or igraph::as_data_frame, and save that with saveRDS."
            );
        }

        new SheetChoice(name, "table", request).Among(tables).ForEach(read);
    }

    public override Rows Preview() => new RRows([.. columns], rowCount, _ => null);

    public override Rows Open(int width, int[]? wanted)
    {
        RColumn?[] used = [.. columns.Select((column, i) => wanted?.Contains(i) == false ? null : column)];
        return new RRows(used, rowCount, ZoneOf);
    }

    private static bool IsMatrix(RValue value) =>
        value.Type is RType.Integer or RType.Real or RType.Logical or RType.Text
        && value.Attribute("dim").Integers is [> 0 and int rows, > 0 and int columns]
        && (long)rows * columns == value.Length;

    /// <summary>The tables in a workspace or a list, under the names that R would use for them.</summary>
    private static IEnumerable<(string Name, RValue Value)> Tables(string name, RValue value, int depth)
    {
        if (IsMatrix(value) || (value.Type == RType.List && value.Inherits("data.frame")))
        {
            return [(name, value)];
        }

        string?[] names = value.Type == RType.PairList ? value.Tags : value.Attribute("names").Spelled;
        string NameOf(int item)
        {
            string own = names.ElementAtOrDefault(item) is [_, ..] given ? given : Invariant($"{item + 1}");
            return name.Length > 0 ? $"{name}${own}" : own;
        }

        return depth < DeepestList ? value.Items.SelectMany((item, i) => Tables(NameOf(i), item, depth + 1)) : [];
    }

    private static RTable Of(string fileName, string objectName, RValue value, ReadingNotes notes)
    {
        bool isMatrix = IsMatrix(value);
        RValue[] labels = value.Attribute("dimnames").Items;
        RValue rowNames = isMatrix ? labels.ElementAtOrDefault(0) ?? RValue.Null : value.Attribute("row.names");
        string?[] names = (isMatrix ? labels.ElementAtOrDefault(1) ?? RValue.Null : value.Attribute("names")).Spelled;
        int rowCount = isMatrix ? value.Attribute("dim").Integers[0] : RowCountOf(rowNames);
        int width = isMatrix ? value.Length / rowCount : value.Items.Length;
        Limits.CheckSize(fileName, width, rowCount);

        List<RColumn> columns = [];
        List<string> unread = [];
        if ((rowNames.Type == RType.Text || rowNames.IsDeferredText) && rowNames.Length == rowCount)
        {
            columns.Add(new RColumn("", rowNames));
        }

        for (int i = 0; i < width; i++)
        {
            string name = names.ElementAtOrDefault(i) ?? "";
            if (isMatrix)
            {
                columns.Add(new RColumn(name, value, i * rowCount));
            }
            else if (RRows.CanRead(value.Items[i], rowCount))
            {
                columns.Add(new RColumn(name, value.Items[i]));
            }
            else
            {
                unread.Add(name);
                notes.Account.Add(
                    $"Not read in '{fileName}': column {CellText.Quote(name)}, which is no plain vector."
                );
            }
        }

        return new RTable(fileName, objectName, columns, columns.Count > 0 ? rowCount : 0, notes)
        {
            UnreadColumns = unread,
        };
    }

    // Rows that are only numbered are stored as NA and their count, which may be negated.
    private static int RowCountOf(RValue rowNames) =>
        rowNames.Integers is [RValue.MissingInteger, > int.MinValue and int count] ? Math.Abs(count) : rowNames.Length;

    private TimeZoneInfo? ZoneOf(RColumn column) =>
        TimeZones.Find(column.Values.Attribute("tzone").Texts.FirstOrDefault() ?? "", column.Name, Name, notes);
}
