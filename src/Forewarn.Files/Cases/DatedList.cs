namespace Forewarn.Files;

/// <summary>A list with an id and dates on each row: what the lists of cases, culls and stock periods share.</summary>
internal sealed class DatedList
{
    private readonly ReadOptions options;
    private readonly TimeFormat? contactsFormat;
    private readonly List<string> faults = [];

    /// <param name="table">The file.</param>
    /// <param name="kind">What sort of list it is.</param>
    /// <param name="typedNode">The column of ids, if the user named it.</param>
    /// <param name="options">The contacts' options, of which the encoding and the date format carry over.</param>
    /// <param name="contactsFormat">How the contacts' times were read. Null when they have none.</param>
    public DatedList(NodeTable table, ListKind kind, string? typedNode, ReadOptions options, TimeFormat? contactsFormat)
    {
        this.options = options;
        this.contactsFormat = contactsFormat;
        Table = table;
        Kind = kind;
        NodeHeader header = NodeHeader.Find(table)
            ?? throw new ForewarnException(
                $"'{Name}' has only one column. A list of {kind.File} needs an id and a date "
                    + $"on each row, under the header {kind.Header}."
            );
        if (header.Data.Count == 0)
        {
            throw new ForewarnException($"'{Name}' has a header but no rows. Add a row for each {kind.Noun}.");
        }

        Header = header.WithJoined(table, kind.Node, typedNode);
        Chooser = Header.Chooser(table, spreadsSample: true);
    }

    public NodeTable Table { get; }

    public ListKind Kind { get; }

    public NodeHeader Header { get; }

    public ColumnChooser Chooser { get; }

    public string Name => Table.Source.Name;

    public List<string> Warnings => Table.Notes.Warnings;

    public string Place(TextRow row) => Table.Source.Place(row.Line);

    public string Cell(TextRow row, InputColumn column) =>
        $"{Place(row)}, column {column.Label}: {CellText.Quote(row[column.Index])}";

    public InputColumn? ChooseNode() => IdColumn.Choose(Table, Header.Data, Chooser, Kind.Node);

    public ForewarnException LacksColumns() =>
        new($"'{Name}' needs a column of ids and one of dates, as in {Kind.Header}. {Chooser.Listing}");

    /// <summary>The rows that are no comments, each with its node, which is −1 when the id is not known.</summary>
    public List<ListRow> Rows(InputColumn node) =>
        [
            .. Header
                .Data.Select(row => new ListRow(row, row[node.Index], Table.NodeOf(row[node.Index])))
                .Where(row => row.IsKnown || !row.Text.IsMarked),
        ];

    /// <summary>Warns of the ids that are not known, and returns them.</summary>
    /// <exception cref="ForewarnException">No id is known.</exception>
    public List<string> UnknownIds(List<ListRow> rows, InputColumn node)
    {
        List<ListRow> others = rows.FindAll(row => !row.IsKnown);
        List<string> unknown = [.. others.Select(row => row.Id).Distinct()];
        if (others.Count == rows.Count)
        {
            throw new ForewarnException(
                $"No id in column {node.Label} of '{Name}' is a known node. {Table.Unmatched(unknown)} "
                    + $"Correct the ids, name their column with {Kind.Node}, "
                    + $"or list nodes that have no contacts in {Setting.Attributes}."
            );
        }

        if (unknown.Count > 0)
        {
            int matched = rows.Where(row => row.IsKnown).DistinctBy(row => row.Node).Count();
            Warnings.Add(
                $"{Words.Whole(matched)} of the {Words.Count(matched + unknown.Count, "id")} in '{Name}' matched a "
                    + $"known node. The others were left out, from line {Words.Whole(others[0].Text.Line)} on. "
                    + Table.Unmatched(unknown)
            );
        }

        return unknown;
    }

    /// <summary>Reads the times of these columns, in one format. The first is the one that messages name.</summary>
    public ListTimes Times(List<ListRow> rows, params InputColumn?[] columns) =>
        new(this, rows, [.. columns.OfType<InputColumn>().Distinct()], options, contactsFormat);

    /// <summary>Reads each row. One that cannot be read is an error, unless bad rows are to be skipped.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="read">Takes in a row, or returns what is wrong with it.</param>
    public void ReadEach(IEnumerable<ListRow> rows, Func<ListRow, string?> read)
    {
        foreach (ListRow row in rows)
        {
            string? fault = IsTooLong(row.Text) ? $"{Place(row.Text)} has more columns than the header" : read(row);
            if (fault is null)
            {
                continue;
            }

            if (!options.SkipBadRows)
            {
                throw new ForewarnException(
                    $"{fault}. {SkipReasons.Remedy} If another column holds the date, name it with {Kind.Date}."
                );
            }

            faults.Add(fault);
        }

        if (faults.Count > 0)
        {
            Warnings.Add($"Skipped {Words.Count(faults.Count, "row")} of the {Kind.Noun}s. The first: {faults[0]}.");
        }
    }

    /// <summary>Completes the account of a list whose rows are all of one kind.</summary>
    public void Tell(string account, ListTimes times, List<ListRow> rows, int used)
    {
        Table.Notes.Account.Insert(0, $"{account}; times are {times.Format.Describe()}.");
        Table.Notes.Account.Add($"{Words.Count(rows.Count, "row")} of {Kind.Noun}s: {Words.Whole(used)} used.");
    }

    private bool IsTooLong(TextRow row) =>
        Header.Names is not null && Table.Source.Delimiter is not null && row.HasCellsFrom(Header.Names.Length);
}
