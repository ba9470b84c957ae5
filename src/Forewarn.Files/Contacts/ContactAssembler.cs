namespace Forewarn.Files;

/// <summary>Joins tables into one contact log, and accounts for every row.</summary>
internal sealed class ContactAssembler(List<ContactTable> tables, ReadOptions options, ReadingNotes notes, Work work)
{
    private readonly RowTally tally = new(options.SkipBadRows);
    private readonly TimesSeen timesSeen = new();

    public ReadResult Assemble(Checksums checksums)
    {
        TimeValues[] times = ReadTimes();
        TimeValues usual = times[Math.Max(0, tables.FindIndex(table => table.RowCount > 0))];
        var ids = new IdCatalogue(tables, options.MissingIds);
        ContactLog log = ToContacts(ReadRows(ids, times), usual.AreDates).ToLog(usual.AreDates);
        List<string> unmet = TableWarnings.OfUnmetConditions(tables);
        if (log.Count == 0)
        {
            throw NoContacts(unmet);
        }

        List<string> warnings = [.. tally.Warnings(), .. notes.Warnings, .. unmet];
        warnings.AddRange(TableWarnings.Of(tables, options));
        warnings.AddRange(IdWarningsOf(ids, log));
        return new ReadResult(log)
        {
            Rows = tables.Sum(table => table.RowCount),
            Skipped = tally.Skipped,
            RowWarnings = warnings,
            OneWayWarning = PairOrder.Warning(log, areNamed: tables[0].NamesDirection),
            Files = checksums.Finish(),
            Tables = [.. tables.Select((table, t) => new TableAccount(table.Source.Name, table.Describe(times[t])))],
            Notes = notes.Account,
            TimeFormat = usual.Format,
            IsTimed = tables[0].Times is not null,
            HasLastingContacts = tables[0].Layout is { AreStays: false, Until: not null },
            TimesSeen = timesSeen,
        };
    }

    private TimeValues[] ReadTimes()
    {
        if (tables.Find(table => table.Times is not null) is not ContactTable timed)
        {
            return [.. tables.Select((_, position) => new TimeValues([position + 1], TimeFormat.Number))];
        }

        if (tables.Find(table => table.Times is null) is ContactTable untimed)
        {
            throw new ForewarnException(
                $"'{timed.Source.Name}' has a time column, but none was found in '{untimed.Source.Name}'. "
                    + $"{untimed.Layout.Listing} Name it with {Setting.Time}, "
                    + $"or make each file one snapshot with {Setting.Time} {ColumnChooser.None}."
            );
        }

        List<ColumnValues> columns = tables.ConvertAll(table => table.Times!);
        TimeValues[] times = TimeColumnReader.Read(columns, options);
        RefuseDatesBesideNumbers(columns, times);
        if (timed.Layout.Until is null && BareDates.Level(columns, times) is string levelled)
        {
            notes.Warnings.Add(levelled);
        }

        int mixed = Array.FindIndex(times, values => values.FirstExcelDay is not null);
        if (mixed >= 0)
        {
            notes.Warnings.Add(times[mixed].ExcelDayWarning(columns[mixed], times[mixed].FirstExcelDay!.Value));
        }

        return times;
    }

    private static void RefuseDatesBesideNumbers(List<ColumnValues> columns, TimeValues[] times)
    {
        int FirstWith(bool dates) =>
            Array.FindIndex(times, values =>
                values.AreDates == dates && !Array.TrueForAll(values.Values, double.IsNaN)
            );
        if (
            times.Length > 1
            && FirstWith(dates: true) is >= 0 and int dated
            && FirstWith(dates: false) is >= 0 and int numbered
        )
        {
            throw new ForewarnException(
                $"{columns[dated].Place(0)} is a date, but {columns[numbered].Place(0)} is a number. Files of one "
                    + $"history need the same kind of time; check {Setting.Time} and {Setting.DateFormat}."
            );
        }
    }

    private ContactArrays ReadRows(IdCatalogue ids, TimeValues[] times)
    {
        List<BatchContacts> parts = [];
        List<TimeValues> timesOfPart = [];
        int capacity = 0;
        for (int t = 0; t < tables.Count; t++)
        {
            var values = new TableValues(tables[t], ids.Nodes, ids.NodeOf[t], times[t], options);
            for (int batch = 0; batch < tables[t].Batches.Length; batch++)
            {
                parts.Add(new BatchContacts(tables[t], batch, values, capacity));
                timesOfPart.Add(times[t]);
                capacity += tables[t].Batches[batch].Count;
            }
        }

        bool hasEnds = tables.Exists(one => (one.Layout.Until ?? one.Layout.Event) is not null);
        var arrays = new ContactArrays(ids.Nodes, capacity, options.Weight is not null, hasEnds);
        new Work(work.Threads, null, work.Cancellation).For("", parts.Count, i => parts[i].Fill(arrays));
        var tableEnds = new int[tables.Count];
        int table = 0;
        for (int i = 0; i < parts.Count; i++)
        {
            BatchContacts part = parts[i];
            arrays.Keep(part.Offset, part.Kept);
            table += part.Table == tables[table] ? 0 : 1;
            tableEnds[table] = arrays.Count;
            tally.Add(part);
            if (part.Table.Times is ColumnValues column)
            {
                timesSeen.Add(column, timesOfPart[i].Values, part.Table.TimeNumbers[part.BatchNumber], part.PerTime);
            }
        }

        if (tables is [{ Times: not null }, _, ..])
        {
            tally.Add(SkipReasons.Repeated, OverlappingTables.DropRepeats(arrays, tableEnds));
        }

        return arrays;
    }

    /// <summary>Turns stays, and contacts that last, into plain contacts.</summary>
    private ContactArrays ToContacts(ContactArrays rows, bool hasDates)
    {
        if (tables[0].Layout.AreStays)
        {
            var stays = new Stays(
                rows,
                endsAreEvents: tables.TrueForAll(table => table.Layout.Until is null) && rows.Ends is not null
            );
            tally.Add(SkipReasons.NoMove, rows.Count - stays.Moves.Count);
            notes.Account.Add("Each change of a subject's place is a contact, at the time of arrival.");
            if (stays.Warning(hasDates) is string unordered)
            {
                notes.Warnings.Add(unordered);
            }

            return stays.Moves;
        }

        if (rows.Ends is null)
        {
            return rows;
        }

        var lasting = new LastingContacts(rows, hasDates);
        notes.Account.Add(lasting.Account);
        return lasting.Contacts;
    }

    private ForewarnException NoContacts(List<string> unmetConditions)
    {
        string name = tables[0].Source.Name;
        if (tally.Skipped.Count == 0)
        {
            return new ForewarnException($"'{name}' has a header but no rows. Check that the export finished.");
        }

        string ends = tables[0].Layout.AreStays
            ? $"{Setting.Subject}, {Setting.Place}"
            : $"{Setting.Source}, {Setting.Target}";
        string remedy = unmetConditions.FirstOrDefault() ?? $"Check {ends}, {Setting.Time} and {Setting.DateFormat}.";
        return new ForewarnException(
            $"No row of '{name}' is a contact: {SkipReasons.Describe(tally.Skipped)}. {remedy}"
        );
    }

    private List<string> IdWarningsOf(IdCatalogue ids, ContactLog log)
    {
        List<string> warnings = [];
        string? legacy = ids.LegacyExample
            ?? tables.Find(table => table.Source.LegacyExample is not null)?.Source.LegacyExample;
        if (legacy is not null)
        {
            string remedy = $"If that is misspelled, name the right {Setting.Encoding}.";
            warnings.Add($"{CellText.LegacyWarning("The contacts are", legacy)} {remedy}");
        }

        if (ids.UnseenPlaceholders.Count > 0)
        {
            warnings.Add($"No id is {CellText.Examples(ids.UnseenPlaceholders)}. Check {Setting.MissingId}.");
        }

        warnings.AddRange(IdWarnings.Of(log.Nodes));
        warnings.AddRange(Placeholders.Warnings(log));
        return warnings;
    }
}
