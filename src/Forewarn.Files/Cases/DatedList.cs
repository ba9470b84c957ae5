namespace Forewarn.Files;

/// <summary>A list with an id and dates on each row: what the lists of cases, culls and stock periods share.</summary>
internal sealed class DatedList
{
    /// <param name="path">The file.</param>
    /// <param name="kind">What sort of list it is.</param>
    /// <param name="context">What is known beside it.</param>
    /// <param name="typedNode">The column of ids, if the user named it.</param>
    /// <param name="where">The user's conditions on its rows.</param>
    public DatedList(string path, ListKind kind, ListContext context, string? typedNode, IReadOnlyList<string> where)
    {
        Table = NodeTable.Read(path, context.Nodes, context.Options, context.Work);
        Kind = kind;
        Context = context;
        NodeHeader header = NodeHeader.Find(Table)
            ?? throw new ForewarnException(
                $"'{Name}' has only one column. A list of {kind.File} needs an id and a date "
                    + $"on each row, under the header {kind.Header}."
            );
        if (header.Data.Count == 0 && kind == ListKind.Cases)
        {
            throw new ForewarnException($"'{Name}' has a header but no rows. Add a row for each case.");
        }

        // On the first days there are cases, but no culls yet.
        if (header.Data.Count == 0)
        {
            Warnings.Add($"'{Name}' has a header but no rows.");
        }

        Header = header.WithJoined(Table, kind.Node, typedNode);
        Chooser = Header.Chooser(Table, spreadsSample: true);
        Filter = new ListFilter(Chooser, Header.Data, kind.Where, where, Table.Notes);
    }

    public NodeTable Table { get; }

    public ListKind Kind { get; }

    public ListContext Context { get; }

    public NodeHeader Header { get; }

    public ColumnChooser Chooser { get; }

    public ListFilter Filter { get; }

    public string Name => Table.Source.Name;

    public List<string> Warnings => Table.Notes.Warnings;

    public string Place(TextRow row) => Table.Source.Place(row.Line);

    public string Cell(TextRow row, InputColumn column) =>
        $"{Place(row)}, column {column.Label}: {CellText.Quote(row[column.Index])}";

    public InputColumn? ChooseNode() => IdColumn.Choose(Table, Header.Data, Chooser, Kind.Node);

    public ForewarnException LacksColumns() =>
        new($"'{Name}' needs a column of ids and one of dates, as in {Kind.Header}. {Chooser.Listing}");

    /// <summary>Reads the times of these columns, in one format. The first is the one that messages name.</summary>
    public ListTimes Times(List<ListRow> rows, params InputColumn?[] columns) =>
        new(this, rows, [.. columns.OfType<InputColumn>().Distinct()]);

    /// <summary>Reads each row. One that cannot be read is an error, unless bad rows are to be skipped.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="read">Takes in a row, or returns what is wrong with it.</param>
    /// <returns>The rows that were skipped.</returns>
    public List<ListRow> ReadEach(IEnumerable<ListRow> rows, Func<ListRow, string?> read)
    {
        List<ListRow> skipped = [];
        string? first = null;
        foreach (ListRow row in rows)
        {
            string? fault = IsTooLong(row.Text) ? $"{Place(row.Text)} has more columns than the header" : read(row);
            if (fault is null)
            {
                continue;
            }

            if (!Context.Options.SkipBadRows)
            {
                throw new ForewarnException(
                    $"{fault}. {SkipReasons.Remedy} If another column holds the date, name it with {Kind.Date}."
                );
            }

            skipped.Add(row);
            first ??= fault;
        }

        if (first is not null)
        {
            Warnings.Add($"Skipped {Words.Count(skipped.Count, "row")} of the {Kind.Noun}s. The first: {first}.");
        }

        return skipped;
    }

    /// <summary>Completes the account of a list whose rows are all of one kind.</summary>
    public void Tell(string account, ListTimes times, List<ListRow> rows, int used)
    {
        Table.Notes.Account.Insert(0, $"{account}; times are {times.Description}.");
        Table.Notes.Account.Add($"{Words.Count(rows.Count, "row")} of {Kind.Noun}s: {Words.Whole(used)} used.");
    }

    private bool IsTooLong(TextRow row) =>
        Header.Names is not null && Table.Source.Delimiter is not null && row.HasCellsFrom(Header.Names.Length);
}
