namespace Forewarn.Files;

/// <summary>Joins tables into one contact log, and accounts for every row.</summary>
internal sealed class ContactAssembler(List<ContactTable> tables, ReadOptions options, Work work)
{
    private readonly SortedDictionary<string, long> skipped = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> examples = [];
    private readonly List<string> warnings = [];

    public ReadResult Assemble(IReadOnlyList<FileAccount> files)
    {
        TimeValues[] times = ReadTimes();
        char? decimalMark = NumberColumnReader.ParseMark(options.DecimalMark);
        double[]?[] weights =
        [
            .. tables.Select(table =>
                table.Weights is null ? null : NumberColumnReader.Read(table.Weights, decimalMark)
            ),
        ];
        var ids = new IdCatalogue(tables);

        var parts = new List<(int Table, int Batch, int Offset, BatchContacts Contacts)>();
        int capacity = 0;
        foreach (var (t, table) in tables.Index())
        {
            (int, int) header = table.Layout.Shape.Names is string[] names
                ? (ids.Nodes.IndexOf(names[table.Layout.Source]), ids.Nodes.IndexOf(names[table.Layout.Target]))
                : (-1, -1);
            foreach (var (b, batch) in table.Batches.Index())
            {
                parts.Add(
                    (
                        t,
                        b,
                        capacity,
                        new BatchContacts(
                            batch,
                            Lookup.Through(table.IdNumbers[b], ids.NodeOf[t], IdCatalogue.Missing),
                            table.Times is null
                                ? times[t].Values
                                : Lookup.Through(table.TimeNumbers[b], times[t].Values, double.NaN),
                            weights[t] is double[] values
                                ? Lookup.Through(table.WeightNumbers[b], values, double.NaN)
                                : null,
                            header
                        )
                    )
                );
                capacity += batch.Count;
            }
        }

        var columns = new ContactColumns(ids.Nodes, capacity, options.Weight is not null);
        new Work(work.Threads, null, work.Cancellation).For("", parts.Count, i =>
            parts[i].Contacts.Fill(columns, parts[i].Offset)
        );
        var seen = new TimesSeen();
        foreach (var (t, b, offset, contacts) in parts)
        {
            columns.Keep(offset, contacts.Kept);
            Account(tables[t], b, contacts, times[t].Format);
            if (tables[t].Times is ColumnValues column)
            {
                seen.Add(column, times[t].Values, tables[t].TimeNumbers[b], contacts.PerTime);
            }
        }

        TimeValues usual = times[Math.Max(0, tables.FindIndex(table => table.RowCount > 0))];
        ContactLog log = columns.ToLog(usual.AreDates);
        Warn(ids, log);
        return new ReadResult(log)
        {
            Rows = tables.Sum(table => table.RowCount),
            Skipped = skipped,
            RowWarnings = warnings,
            Files = files,
            Tables = [.. tables.Select((table, t) => Describe(table, times[t]))],
            TimeFormat = usual.Format,
            IsTimed = tables[0].Times is not null,
            TimesSeen = seen,
        };
    }

    private TimeValues[] ReadTimes()
    {
        if (tables.TrueForAll(table => table.Times is null))
        {
            return [.. tables.Select((_, position) => new TimeValues([position + 1], TimeFormat.Number, false))];
        }

        if (tables.Find(table => table.Times is null) is ContactTable untimed)
        {
            throw new ForewarnException(
                $"'{tables.Find(table => table.Times is not null)!.Source.Name}' has a time column, but none was found in '{untimed.Source.Name}'. "
                    + $"{untimed.Layout.Shape.Listing()} Name it with {Setting.Time}, or make each file one snapshot with {Setting.Time} {ContactLayout.NoTime}."
            );
        }

        TimeValues[] times = TimeColumnReader.Read([.. tables.Select(table => table.Times!)], options);
        ContactTable? With(bool dates) =>
            tables
                .Where(
                    (table, t) =>
                        table.RowCount > 0
                        && times[t].AreDates == dates
                        && !Array.TrueForAll(times[t].Values, double.IsNaN)
                )
                .FirstOrDefault();
        return
            tables.Count > 1 && With(dates: true) is ContactTable dated && With(dates: false) is ContactTable numbered
            ? throw new ForewarnException(
                $"{dated.Times!.Place(0)} is a date, but {numbered.Times!.Place(0)} is a number. Files of one history need the same kind of time; check {Setting.Time} and {Setting.DateFormat}."
            )
            : times;
    }

    private void Account(ContactTable table, int b, BatchContacts contacts, TimeFormat format)
    {
        RowBatch batch = table.Batches[b];
        foreach (var (reason, count) in batch.Skipped)
        {
            Count(
                reason,
                count,
                reason == SkipReasons.Comment ? null : table.Source.Place(batch.FirstBadLine + batch.LineShift)
            );
        }

        Count(SkipReasons.SelfContact, contacts.SelfContacts, null);
        foreach (var (reason, (count, spelling)) in contacts.Skipped)
        {
            string? example = reason switch
            {
                SkipReasons.BadTime => table.Times!.Place(table.TimeNumbers[b][spelling]),
                SkipReasons.BadWeight => table.Weights!.Place(table.WeightNumbers[b][spelling]),
                SkipReasons.MissingId =>
                    $"{table.Source.Place(table.Ids.FirstLine(table.IdNumbers[b][spelling]))}: {CellText.Quote(CellText.Clean(table.Ids.Bytes(table.IdNumbers[b][spelling])))}",
                _ => null,
            };
            if (!options.SkipBadRows && reason is SkipReasons.BadTime or SkipReasons.BadWeight)
            {
                throw new ForewarnException(
                    reason == SkipReasons.BadTime
                        ? $"{example} is not a time; the column is read as {format.Describe()}. {SkipReasons.Remedy} If every row is like it, check {Setting.Time} and {Setting.DateFormat}."
                        : $"{example} is not a weight, which has to be a number above zero. {SkipReasons.Remedy}"
                );
            }

            Count(reason, count, example);
        }
    }

    private void Count(string reason, long count, string? example)
    {
        if (count > 0)
        {
            skipped[reason] = skipped.GetValueOrDefault(reason) + count;
        }

        if (example is not null)
        {
            examples.TryAdd(reason, example);
        }
    }

    private void Warn(IdCatalogue ids, ContactLog log)
    {
        warnings.AddRange(
            skipped
                .Where(reason => examples.ContainsKey(reason.Key))
                .Select(reason =>
                    $"Skipped {Words.Count(reason.Value, "row")} {SkipReasons.Describe(reason.Key)}, such as {examples[reason.Key]}."
                )
        );
        if (log.Count == 0)
        {
            string reasons = string.Join(
                ", ",
                skipped.Select(reason => Invariant($"{reason.Value:N0} {SkipReasons.Describe(reason.Key)}"))
            );
            throw new ForewarnException(
                skipped.Count == 0
                    ? $"'{tables[0].Source.Name}' has a header but no rows. Check that the export finished."
                    : $"No row of '{tables[0].Source.Name}' is a contact: {reasons}. Check {Setting.Source}, {Setting.Target}, {Setting.Time} and {Setting.DateFormat}."
            );
        }

        warnings.AddRange(tables.SelectMany(table => TableWarnings.Of(table, options, isAlone: tables.Count == 1)));
        if (
            (
                ids.LegacyExample
                ?? tables.Select(table => table.Source.LegacyExample).FirstOrDefault(example => example is not null)
            )
            is string legacy
        )
        {
            warnings.Add(
                CellText.LegacyWarning("The contacts are", legacy)
                    + $" If that is misspelled, name the right {Setting.Encoding}."
            );
        }

        warnings.AddRange(IdWarnings.Of(log.Nodes));
    }

    private static (string Name, string Layout) Describe(ContactTable table, TimeValues times)
    {
        string header = table.Layout.Shape.Names is null ? ", no header" : "";
        string start =
            table.Layout.Shape.FirstLine > (header.Length > 0 ? 1 : 2)
                ? Invariant($", data from line {table.Layout.Shape.FirstLine}")
                : "";
        string time = table.Times is null
            ? Invariant($"snapshot {times.Values[0]}")
            : $"times are {times.Format.Describe()}{(times.InUniversalTime ? " in several zones, converted to UTC" : "")}";
        return (table.Source.Name, $"{table.Source.Format}{header}{start}; {table.Layout.Describe()}; {time}");
    }
}
