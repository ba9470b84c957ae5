namespace Forewarn.Files;

/// <summary>One table of contacts, read to its end but not yet interpreted.</summary>
internal sealed class ContactTable
{
    private ContactTable(TableSource source, ContactLayout layout, RowBatch[] batches)
    {
        (Source, Layout, Batches) = (source, layout, batches);
        (Ids, IdNumbers) = Merge(batch => batch.Ids);
        (Spellings times, TimeNumbers) = Merge(batch => batch.Times);
        (Spellings weights, WeightNumbers) = Merge(batch => batch.Weights);
        Times = layout.Time < 0 ? null : new ColumnValues(source, layout.Shape.Label(layout.Time), times);
        Weights = layout.Weight < 0 ? null : new ColumnValues(source, layout.Shape.Label(layout.Weight), weights);
        Array.ForEach(batches, batch => batch.ReleaseSpellings());
    }

    /// <summary>The table, whose file is closed by now.</summary>
    public TableSource Source { get; }

    public ContactLayout Layout { get; }

    public RowBatch[] Batches { get; }

    public Spellings Ids { get; }

    public ColumnValues? Times { get; }

    public ColumnValues? Weights { get; }

    /// <summary>For each batch, what its spellings are numbered in <see cref="Ids"/>; likewise for times and weights.</summary>
    public int[][] IdNumbers { get; }

    public int[][] TimeNumbers { get; }

    public int[][] WeightNumbers { get; }

    public long RowCount => Batches.Sum(batch => batch.Count + batch.Skipped.Values.Sum());

    public static ContactTable Read(TableSource source, ReadOptions options, Work work)
    {
        ContactLayout layout = ContactLayout.Find(source, options);
        RowBatch[]? batches = source is TextTable text ? SplitReading.TryRead(text, layout, options, work) : null;
        if (batches is null)
        {
            using Rows rows = source.Open(layout.Shape.Width, layout.Columns);
            batches = [new RowBatch(source, layout, options.SkipBadRows)];
            batches[0].Collect(rows, layout.Shape.FirstLine, fraction => Report(work, fraction));
        }

        source.Release();
        return new ContactTable(
            source,
            layout with
            {
                Shape = layout.Shape with { Data = [.. layout.Shape.Data.Take(1)] },
            },
            batches
        );
    }

    public static void Report(Work work, double? fraction)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (fraction is double done)
        {
            work.Progress?.Report(new WorkProgress("Reading", Math.Min(1, done)));
        }
    }

    private (Spellings, int[][]) Merge(Func<RowBatch, Spellings> column)
    {
        Spellings all = column(Batches[0]);
        int[] own = [.. Enumerable.Range(0, all.Count)];
        return (all, [own, .. Batches.Skip(1).Select(batch => all.Merge(column(batch), batch.LineShift))]);
    }
}
