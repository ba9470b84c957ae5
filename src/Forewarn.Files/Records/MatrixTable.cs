namespace Forewarn.Files;

/// <summary>A square matrix of flows, seen as a table with a row for each cell that is not zero.</summary>
internal sealed class MatrixTable : TableSource
{
    private const string RowName = "row";
    private const string ColumnName = "column";

    private readonly TableSource matrix;
    private readonly long headerLine;
    private readonly string[] labels;
    private readonly bool hasTotals;

    private MatrixTable(TableSource matrix, long headerLine, string[] labels)
        : base(matrix.Name)
    {
        this.matrix = matrix;
        this.headerLine = headerLine;
        this.labels = labels;
        Sample = [new TextRow(0, [RowName, ColumnName, "weight"])];
        hasTotals = labels.Concat(matrix.Sample.Select(row => row[0])).Any(CellText.IsTotal);
        LegacyExample = matrix.LegacyExample;
    }

    public override string Format => $"{matrix.Format}, a matrix of flows{(hasTotals ? " without its totals" : "")}";

    public override bool AlwaysHasHeader => true;

    public override char? Delimiter => matrix.Delimiter;

    /// <summary>The table as a matrix, or null when its columns are not named after its rows.</summary>
    public static MatrixTable? Of(TableSource table, ReadOptions options)
    {
        if (options.Source is not (null or RowName or ColumnName) || options.Subject is not null)
        {
            return null;
        }

        // The header fills all but its corner, which a title does not.
        int width = TextRow.CommonWidth(table.Sample) - (table.Sample.All(row => row.Cells[^1].Length == 0) ? 1 : 0);
        List<TextRow> rows = [.. table.Sample.SkipWhile(row => row.Filled < Math.Max(2, width - 1) || row.IsMarked)];
        if (rows.Count == 0 || ContactLayout.IsHeader(rows[0], options))
        {
            return null;
        }

        TextRow header = rows[0];
        using Rows? preview = table.AlwaysHasHeader && rows.Count == 1 ? table.Preview() : null;
        List<TextRow> data = preview?.Sample(SampleRows) ?? rows[1..];

        // R's write.table leaves out the empty corner.
        bool hasCorner = table.Delimiter is null || !data.TrueForAll(row => row.Cells.Length > header.Cells.Length);
        string[] labels = hasCorner ? header.Cells[1..] : header.Cells;
        HashSet<string> rowLabels = [.. data.Select(row => row[0])];

        // R's read.csv puts an X before a name that starts with a digit.
        labels = Array.ConvertAll(labels, label =>
            label is ['X', ..] && !rowLabels.Contains(label) && rowLabels.Contains(label[1..]) ? label[1..] : label
        );
        // One bad cell has to be reported as that, so it is enough that most are flows.
        static bool HoldsFlows(TextRow row) =>
            2 * row.Cells.Skip(1).Count(cell => CellText.IsMissing(cell) || NumberText.IsNumber(cell))
            >= row.Cells.Length;
        bool isMatrix =
            data.Count >= 2
            && rowLabels.Count == data.Count
            && !(hasCorner && NumberText.IsNumber(header[0]))
            && 2 * rowLabels.Intersect(labels).Count() > rowLabels.Count
            && data.TrueForAll(HoldsFlows);
        return isMatrix ? new MatrixTable(table, header.Line, labels) : null;
    }

    /// <summary>The options with the rows as senders, unless the user made the columns that.</summary>
    public static ReadOptions Directed(ReadOptions options)
    {
        bool columnsSend = options.Source == ColumnName || options.Target == RowName;
        return options with
        {
            Source = options.Source ?? (columnsSend ? ColumnName : RowName),
            Target = options.Target ?? (columnsSend ? RowName : ColumnName),
            Time = options.Time ?? ColumnChooser.None,
        };
    }

    public override Rows Preview() => new CellRows(this, matrix.Preview());

    public override Rows Open(int width, int[]? wanted) => new CellRows(this, matrix.Open(labels.Length + 1, null));

    public override void Release()
    {
        matrix.Release();
        base.Release();
    }

    private sealed class CellRows(MatrixTable table, Rows rows) : TypedRows
    {
        private readonly char[] room = new char[CellText.RoomForValue];
        private int column = int.MaxValue;

        public override double Fraction => rows.Fraction;

        public override bool Read()
        {
            while (MoveToNextCell())
            {
                if (HoldsFlow())
                {
                    StartRow(rows.Line);
                    AddBytes(rows[0]);
                    AddText(table.labels[column - 1]);
                    AddBytes(rows[column]);
                    return true;
                }
            }

            return false;
        }

        public override void Dispose()
        {
            rows.Dispose();
            base.Dispose();
        }

        private bool MoveToNextCell()
        {
            while (column >= rows.Count - 1)
            {
                if (!rows.Read())
                {
                    return false;
                }

                bool isData = rows.Line > table.headerLine && !CellText.IsTotal(CellText.Clean(rows.CellOrEmpty(0)));
                column = isData ? 0 : int.MaxValue;
            }

            column++;
            return true;
        }

        private bool HoldsFlow()
        {
            ReadOnlySpan<char> cell = CellText.Widen(rows[column], room);
            double? flow = NumberText.ParseEither(cell);
            bool isSum = column <= table.labels.Length && CellText.IsTotal(table.labels[column - 1]);
            if (flow == 0 || isSum || (flow is null && CellText.IsMissing(cell.ToString())))
            {
                return false;
            }

            if (flow > 0 && column <= table.labels.Length)
            {
                return true;
            }

            throw new ForewarnException(
                Invariant($"{table.Place(rows.Line)}, column {column + 1}: {CellText.Quote(cell.ToString())} ")
                    + "is not a flow, which has to be a number of at least zero in a named column. Correct the matrix."
            );
        }
    }
}
