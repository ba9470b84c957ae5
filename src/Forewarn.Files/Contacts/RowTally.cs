namespace Forewarn.Files;

/// <summary>
/// Counts the rows that are skipped, by reason, and keeps an example of those that deserve a warning.
/// </summary>
internal sealed class RowTally(bool skipsBadRows)
{
    private readonly Dictionary<string, string> examples = [];

    public SortedDictionary<string, long> Skipped { get; } = new(StringComparer.Ordinal);

    /// <exception cref="ForewarnException">A row has a bad value, and such rows are not to be skipped.</exception>
    public void Add(BatchContacts contacts)
    {
        ContactTable table = contacts.Table;
        RowBatch batch = table.Batches[contacts.BatchNumber];
        foreach (var (reason, count) in batch.Skipped)
        {
            bool isFault = reason is SkipReasons.ShortRow or SkipReasons.LongRow;
            Add(reason, count, isFault ? table.Source.Place(batch.FirstBadLine + batch.LineShift) : null);
        }

        Add(SkipReasons.SelfContact, contacts.SelfContacts);
        foreach (var (reason, rows) in contacts.Skipped)
        {
            string? example = ExampleOf(reason, table, contacts.BatchNumber, rows.FirstCell);
            if (!skipsBadRows && FaultOf(reason, contacts) is string fault)
            {
                throw new ForewarnException($"{example} {fault}");
            }

            Add(reason, rows.Count, example);
        }
    }

    public void Add(string reason, long count, string? example = null)
    {
        if (count > 0)
        {
            Skipped[reason] = Skipped.GetValueOrDefault(reason) + count;
        }

        if (example is not null)
        {
            examples.TryAdd(reason, example);
        }
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var (reason, count) in Skipped)
        {
            if (examples.TryGetValue(reason, out string? example))
            {
                yield return $"Skipped {Words.Count(count, "row")} {SkipReasons.Describe(reason)}, such as {example}.";
            }
        }
    }

    private static string? ExampleOf(string reason, ContactTable table, int batch, int cell)
    {
        switch (reason)
        {
            case SkipReasons.BadTime:
                return table.Times!.Place(table.TimeNumbers[batch][cell]);
            case SkipReasons.BadEnd:
                string label = table.Layout.Shape.Label(table.Layout.Until!.Columns);
                return (table.Times! with { Label = label }).Place(table.TimeNumbers[batch][cell]);
            case SkipReasons.BadWeight:
                return table.Weights!.Place(table.WeightNumbers[batch][cell]);
            case SkipReasons.MissingId:
                int id = table.IdNumbers[batch][cell];
                string text = CellText.Clean(table.Ids.Bytes(id));
                return $"{table.Source.Place(table.Ids.FirstLine(id))}: {CellText.Quote(text)}";
            default:
                return null;
        }
    }

    // Only the first line of each value is known, so the start tells the row.
    private static string FaultOfEnd(BatchContacts contacts)
    {
        var (start, end) = contacts.FirstBadEnd!.Value;
        return double.IsNaN(end)
            ? $"is not a time; the column is read as {contacts.Format.Describe()}"
            : $"is before the start of its row, {new Moment(start, contacts.Format != TimeFormat.Number)}";
    }

    private static string? FaultOf(string reason, BatchContacts contacts) =>
        reason switch
        {
            SkipReasons.BadTime =>
                $"is not a time; the column is read as {contacts.Format.Describe()}. {SkipReasons.Remedy} "
                    + $"If every row is like it, check {Setting.Time} and {Setting.DateFormat}.",
            SkipReasons.BadEnd => $"{FaultOfEnd(contacts)}. {SkipReasons.Remedy} "
                + $"If every row is like it, check {Setting.Time} and {Setting.Until}.",
            SkipReasons.BadWeight => $"is not a weight, which has to be a number above zero. {SkipReasons.Remedy}",
            _ => null,
        };
}
