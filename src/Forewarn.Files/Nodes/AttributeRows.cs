namespace Forewarn.Files;

/// <summary>Gives each node its row of the attributes. Several rows about one node become one.</summary>
internal sealed class AttributeRows
{
    /// <summary>What stands between the values of rows that differ.</summary>
    public const string ListMark = "; ";

    private const int MostListed = 10;
    private const int MostIdsCompared = 1_000;

    private readonly NodeTable table;
    private readonly string[] names;
    private readonly SortedSet<int> differingColumns = [];
    private readonly HashSet<string> differingIds = [];

    /// <param name="table">The file.</param>
    /// <param name="header">Its names and data.</param>
    /// <param name="id">The column of ids.</param>
    /// <param name="addsNodes">Whether an unknown id becomes a node.</param>
    /// <param name="skipsBadRows">Whether a row with too many columns is left out, or is an error.</param>
    public AttributeRows(NodeTable table, NodeHeader header, InputColumn id, bool addsNodes, bool skipsBadRows)
    {
        this.table = table;
        names = header.Names!;
        List<TextRow> data = header.Data.FindAll(row => IsAboutNode(row, row[id.Index]));
        int[] nodeOfRow = [.. data.Select(row => table.NodeOf(row[id.Index]))];
        OtherIds = [.. data.Where((_, row) => nodeOfRow[row] < 0).Select(row => row[id.Index])];
        CheckCoverage(nodeOfRow, id);
        Nodes = table.Nodes;
        if (addsNodes && OtherIds.Count > 0)
        {
            Nodes = AddOtherIds(nodeOfRow);
            OtherIds = [];
        }

        RowOf = new TextRow?[Nodes.Count];
        int skipped = 0;
        for (int row = 0; row < data.Count; row++)
        {
            int node = nodeOfRow[row];
            if (node >= 0 && IsTooLong(data[row], skipsBadRows))
            {
                skipped++;
            }
            else if (node >= 0)
            {
                RowOf[node] = RowOf[node] is TextRow earlier ? Merged(earlier, data[row], Nodes[node]) : data[row];
            }
        }

        Warn(skipped);
    }

    public NodeIds Nodes { get; }

    /// <summary>Each node's row, if it has one.</summary>
    public TextRow?[] RowOf { get; }

    /// <summary>The ids in the table that are not among the nodes.</summary>
    public List<string> OtherIds { get; }

    private string Name => table.Source.Name;

    // A comment, a rule or a sum under the table must not become a holding.
    private bool IsAboutNode(TextRow row, string id)
    {
        bool isRemark = row.Filled == 1 && (row.IsMarked || !id.Any(char.IsLetterOrDigit));
        return !(isRemark || CellText.IsNoId(id) || CellText.IsTotal(id)) || table.NodeOf(id) >= 0;
    }

    private void CheckCoverage(int[] nodeOfRow, InputColumn id)
    {
        var hasRow = new bool[table.Nodes.Count];
        foreach (int node in nodeOfRow.Where(node => node >= 0))
        {
            hasRow[node] = true;
        }

        List<string> lacking = [.. table.Nodes.Where((_, node) => !hasRow[node])];
        if (nodeOfRow.Length == 0 || (lacking.Count > 0 && lacking.Count == hasRow.Length))
        {
            string mismatch = nodeOfRow.Length == 0 ? "It has no ids." : table.Unmatched(OtherIds);
            throw new ForewarnException(
                $"No row of '{Name}' is about a node of the contacts. {mismatch} Check the {Setting.Attributes} file, "
                    + $"or name another column than {id.Label} with {Setting.Id}."
            );
        }

        if (lacking.Count > 0)
        {
            string? mismatch = IdSpelling.Mismatch(OtherIds, lacking.Take(MostIdsCompared));
            table.Notes.Warnings.Add(
                $"'{Name}' has no row for {Words.Count(lacking.Count, "node")}, such as {CellText.Examples(lacking)}. "
                    + $"Their attributes are blank. {mismatch}".TrimEnd()
            );
        }
    }

    /// <summary>Numbers the known and the other ids together, and gives every row its node among them.</summary>
    private NodeIds AddOtherIds(int[] nodeOfRow)
    {
        NodeIds all = ContactLog.NumberNodes([.. table.Nodes, .. OtherIds], out int[] nodeOf);
        int nextOther = table.Nodes.Count;
        for (int row = 0; row < nodeOfRow.Length; row++)
        {
            bool isOther = nodeOfRow[row] < 0;
            nodeOfRow[row] = nodeOf[isOther ? nextOther : nodeOfRow[row]];
            nextOther += isOther ? 1 : 0;
        }

        return all;
    }

    private bool IsTooLong(TextRow row, bool skipsBadRows)
    {
        bool isTooLong = table.Source.Delimiter is not null && row.HasCellsFrom(names.Length);
        if (isTooLong && !skipsBadRows)
        {
            throw new ForewarnException(
                Invariant($"{table.Source.Place(row.Line)} has {row.Cells.Length} columns where the header has ")
                    + Invariant($"{names.Length}; a value that holds the delimiter needs quotes. {SkipReasons.Remedy}")
            );
        }

        return isTooLong;
    }

    /// <summary>Keeps what agrees or what only one row has, and lists what differs.</summary>
    private TextRow Merged(TextRow earlier, TextRow later, string id)
    {
        var cells = new string[names.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            string[] listed = earlier[column].Split(ListMark);
            bool addsNothing =
                CellText.IsMissing(later[column]) || later[column] == earlier[column] || listed.Contains(later[column]);
            if (addsNothing || names[column].Length == 0 || listed.Length >= MostListed)
            {
                cells[column] = earlier[column];
            }
            else if (CellText.IsMissing(earlier[column]))
            {
                cells[column] = later[column];
            }
            else
            {
                cells[column] = string.Join(ListMark, listed.Append(later[column]).Order(NaturalOrder.Instance));
                differingColumns.Add(column);
                differingIds.Add(id);
            }
        }

        return new TextRow(earlier.Line, cells);
    }

    private void Warn(int skipped)
    {
        if (skipped > 0)
        {
            table.Notes.Warnings.Add($"Skipped {Words.Count(skipped, "row")} of '{Name}' with too many columns.");
        }

        if (differingIds.Count > 0)
        {
            string columns = string.Join(
                ", ",
                differingColumns.Take(MostListed).Select(column => CellText.Quote(names[column]))
            );
            table.Notes.Warnings.Add(
                $"'{Name}' has rows that differ for {Words.Count(differingIds.Count, "node")}, such as "
                    + $"{CellText.Examples(differingIds)}. What agrees is kept, and in {columns} the values are listed "
                    + Invariant($"side by side, up to {MostListed}.")
            );
        }
    }
}
