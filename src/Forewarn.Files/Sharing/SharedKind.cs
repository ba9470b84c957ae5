namespace Forewarn.Files;

/// <summary>What a file that is to be shared holds.</summary>
internal enum SharedKind
{
    Contacts,
    Attributes,
    Cases,
    Culls,
    Stocked,
    Ids,
}

/// <summary>Tells the kind of a file that was named without an option.</summary>
internal static class SharedKinds
{
    /// <summary>A file that shows no other kind is taken for contacts, whose reader then asks what is open.</summary>
    public static SharedKind Of(string path, ReadOptions options)
    {
        SharedKind? kind = null;
        using var file = new InputFile(path);
        var finder = new TableFinder(ContactFile.RequestFor(options, new Work()), table => kind ??= Of(table, options));
        finder.Visit(file.Stream, file.Name);
        return kind ?? SharedKind.Contacts;
    }

    private static SharedKind Of(TableSource table, ReadOptions options)
    {
        List<TextRow> rows = [.. table.Sample];
        if (TextRow.CommonWidth(rows) == 1)
        {
            return SharedKind.Ids;
        }

        bool NamesIds(string name) =>
            ColumnNames.IsNodeWord(name) || (options.Id is not null && ColumnNames.Find([name], options.Id).Count > 0);
        int header = rows.FindIndex(row => row.Filled > 1 && row.Cells.Any(NamesIds));
        if (header < 0 || MatrixTable.Of(table, options) is not null)
        {
            return SharedKind.Contacts;
        }

        using Rows? typed = table.AlwaysHasHeader ? table.Preview() : null;
        string[] names = rows[header].Cells;
        List<InputColumn> columns = InputColumn.AllOf(names, names.Length, typed?.Sample(100) ?? rows[(header + 1)..]);
        List<InputColumn> dates = columns.FindAll(column => column.HoldsDates || column.Key == "date");
        var others = new TextRow(0, [.. columns.Where(column => !IsEndOfPeriod(column)).Select(column => column.Name)]);
        bool hasEnds =
            others.Cells.Any(name => ColumnNames.RoleOf(name) == Role.Target)
            || (options.Source ?? options.Subject) is not null;
        if (hasEnds && ContactLayout.IsHeader(others, options))
        {
            return SharedKind.Contacts;
        }

        if (columns.Count(IsEndOfPeriod) == 2)
        {
            return SharedKind.Stocked;
        }

        // A register may say when a holding was founded.
        bool isRegister =
            dates.Count == 0
            || (!dates.Exists(date => date.Key == "date") && columns.Exists(column => column.Says(["type", "region"])));
        if (isRegister)
        {
            return SharedKind.Attributes;
        }

        // Their columns are alike, and so are their copies.
        return table.Name.Contains("cull", StringComparison.OrdinalIgnoreCase) ? SharedKind.Culls : SharedKind.Cases;
    }

    private static bool IsEndOfPeriod(InputColumn column) =>
        column.Says(["from", "to", "start", "end"]) && (column.HoldsDates || column.Values.Count == 0);
}
