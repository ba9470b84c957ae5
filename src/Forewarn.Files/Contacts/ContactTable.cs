namespace Forewarn.Files;

/// <summary>One table of contacts, read to its end but not yet interpreted.</summary>
internal sealed class ContactTable
{
    private ContactTable(TableSource source, ContactLayout layout, RowBatch[] batches)
    {
        Source = source;
        Layout = layout;
        Batches = batches;
        Ids = batches[0].Ids;
        IdNumbers = MergeIntoFirst(batch => batch.Ids);
        TimeNumbers = MergeIntoFirst(batch => batch.Times);
        WeightNumbers = MergeIntoFirst(batch => batch.Weights);
        Times = ValuesOf(layout.Time, batches[0].Times);
        Weights = ValuesOf(layout.Weight, batches[0].Weights);
        foreach (RowBatch batch in batches)
        {
            RowCount += batch.Count + batch.Skipped.Values.Sum();
            batch.ReleaseCells();
        }
    }

    /// <summary>The table, whose file is closed by now.</summary>
    public TableSource Source { get; }

    public ContactLayout Layout { get; }

    public RowBatch[] Batches { get; }

    public DistinctCells Ids { get; }

    public ColumnValues? Times { get; }

    public ColumnValues? Weights { get; }

    /// <summary>For each batch, the numbers that its cells have in <see cref="Ids"/>. Likewise below.</summary>
    public int[][] IdNumbers { get; }

    public int[][] TimeNumbers { get; }

    public int[][] WeightNumbers { get; }

    public long RowCount { get; }

    /// <summary>Whether the table itself says which end of a contact is the sender.</summary>
    public bool NamesDirection =>
        Layout.AreStays || ColumnNames.SaysDirection(Layout.Shape.Names?[Layout.Source.Columns[0]] ?? "");

    /// <param name="source">The table.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="work">The threads that may share a large file.</param>
    /// <param name="previous">The table before it, whose header it may share.</param>
    public static ContactTable Read(TableSource source, ReadOptions options, Work work, ContactTable? previous = null)
    {
        if (MatrixTable.Of(source, options) is MatrixTable matrix)
        {
            source = matrix;
            options = MatrixTable.Directed(options);
        }

        ContactLayout layout = new LayoutFinder(source, options, previous?.Layout.Shape).Find();
        string account = $"Read {source.Name}: {Describe(source, layout)}.";
        RowBatch[] batches = ErrorAccount.Under(account, () => ReadBatches(source, layout, options, work));
        if (batches.Select(batch => batch.Deleted).FirstOrDefault(found => found is not null) is var (marks, mark))
        {
            var (question, sentence) = marks.Question(mark, source.Name, Setting.Where);
            throw new ForewarnException(sentence) { Questions = [question], Account = [account] };
        }

        source.Release();
        layout.Shape.Data.Clear();
        return new ContactTable(source, layout, batches);
    }

    public static void Report(Work work, double? fraction)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (fraction is double done)
        {
            work.Progress?.Report(new WorkProgress("Reading", Math.Min(1, done)));
        }
    }

    /// <summary>How the table was read, in plain words. Its times are null while they are not settled.</summary>
    public string Describe(TimeValues? times)
    {
        string columns = Describe(Source, Layout);
        if (times is null)
        {
            return columns;
        }

        return Times is null
            ? Invariant($"{columns}; snapshot {times.Values[0]}")
            : $"{columns}; times are {times.Describe()}";
    }

    private static string Describe(TableSource source, ContactLayout layout)
    {
        TableShape shape = layout.Shape;
        string header = shape.Names is null ? ", no header" : "";
        int usualFirstLine = shape.Names is null ? 1 : 2;
        string start = shape.FirstLine > usualFirstLine ? Invariant($", data from line {shape.FirstLine}") : "";
        return $"{source.Format}{header}{start}; {layout.Description}";
    }

    private static RowBatch[] ReadBatches(TableSource source, ContactLayout layout, ReadOptions options, Work work)
    {
        if (source is TextTable text && SplitReading.TryRead(text, layout, options, work) is RowBatch[] parts)
        {
            return parts;
        }

        using Rows rows = source.Open(
            layout.Shape.Width,
            [.. layout.Columns, .. layout.Deletions.Select(marks => marks.Column)]
        );
        var batch = new RowBatch(source, layout, options.SkipBadRows);
        batch.Collect(rows, layout.Shape.FirstLine, fraction => Report(work, fraction));
        return [batch];
    }

    private ColumnValues? ValuesOf(Field? part, DistinctCells cells) =>
        part is null ? null : new ColumnValues(Source, Layout.Shape.Label(part.Columns), cells);

    private int[][] MergeIntoFirst(Func<RowBatch, DistinctCells> column)
    {
        DistinctCells all = column(Batches[0]);
        var numbers = new int[Batches.Length][];
        numbers[0] = [.. Enumerable.Range(0, all.Count)];
        for (int batch = 1; batch < Batches.Length; batch++)
        {
            numbers[batch] = all.Merge(column(Batches[batch]), Batches[batch].LineShift);
        }

        return numbers;
    }
}
