namespace Forewarn.Files;

/// <summary>A file about nodes, such as a list of ids or a table of attributes, held whole as text.</summary>
internal sealed class NodeTable
{
    private NodeIds nodes;
    private Dictionary<string, int>? nodeOfId;

    private NodeTable(TableSource source, NodeIds nodes, Work work)
    {
        (Source, this.nodes) = (source, nodes);
        if (source.AlwaysHasHeader)
        {
            Rows.Add(source.Sample[0]);
        }

        using Rows rows = source.Open(TableShape.CommonWidth(source.Sample), null);
        for (long cells = 0; rows.Read(); work.Cancellation.ThrowIfCancellationRequested())
        {
            cells += rows.Count + 1;
            if (cells > Limits.NodeTableCells)
            {
                throw new ForewarnException(
                    Invariant(
                        $"'{source.Name}' has more than the limit of {Limits.NodeTableCells:N0} cells. Keep one row for each node, and only the columns that you need."
                    )
                );
            }

            if (!rows.IsBlankFrom(0) && !(rows.Line == 1 && source is TextTable { DeclaresDelimiter: true }))
            {
                Rows.Add(rows.ToText());
                LegacyExample ??= rows.LegacyCell();
            }
        }
    }

    public TableSource Source { get; }

    /// <summary>The known nodes, of which there may be none.</summary>
    public NodeIds Nodes => nodes;

    /// <summary>What was left unread in the file.</summary>
    public List<string> Notes { get; } = [];

    public bool HasNode(TextRow row) => Array.Exists(row.Cells, cell => NodeOf(cell) >= 0);

    /// <summary>The rows that are not blank, titles and header included.</summary>
    public List<TextRow> Rows { get; } = [];

    public string? LegacyExample { get; }

    public IEnumerable<string> Warnings =>
        LegacyExample is null
            ? []
            :
            [
                CellText.LegacyWarning($"'{Source.Name}' is", LegacyExample)
                    + " If that is misspelled, save the file as UTF-8.",
            ];

    /// <summary>Reads the file's one table. Of the contacts' options only the encoding carries over, for text that is not UTF-8.</summary>
    public static NodeTable Read(string path, NodeIds nodes, ReadOptions options, Work work)
    {
        var request = new TableRequest(row => false)
        {
            IsWanted = row => row.Cells.Any(cell => nodes.IndexOf(cell) >= 0),
            MayBeList = true,
            Encoding = options.Encoding,
            EncodingIsFallback = true,
            Work = work,
        };
        NodeTable? table = null;
        using var file = new InputFile(path, options.StandardInput);
        new TableFinder(request, source =>
            table = table is null
                ? new NodeTable(source, nodes, work)
                : throw new ForewarnException(
                    $"'{file.Name}' holds several tables. Unpack it, and name the one about the nodes."
                )
        ).Visit(file.Stream, file.Name);
        return table!.Rows.Count > 0
            ? table
            : throw new ForewarnException($"'{file.Name}' is empty. Check that it is the right file.");
    }

    /// <summary>Replaces the known nodes.</summary>
    public void Know(NodeIds known)
    {
        nodes = known;
        nodeOfId = null;
    }

    /// <summary>The node that a cell names, or −1. Our own tables put an apostrophe before an id that looks like a formula.</summary>
    public int NodeOf(string cell)
    {
        nodeOfId ??= nodes.Index().ToDictionary(node => node.Item, node => node.Index, StringComparer.Ordinal);
        return
            nodeOfId.TryGetValue(cell, out int node)
            || (cell is ['\'', ..] && nodeOfId.TryGetValue(cell[1..], out node))
            ? node
            : -1;
    }

    /// <summary>The column of ids: one that is named so and holds nodes, or else the one that holds the most distinct nodes.</summary>
    public int IdColumn(TextRow? header)
    {
        int width = Math.Max(TableShape.CommonWidth(Rows), header?.Cells.Length ?? 1),
            step = 1 + (Rows.Count / 20_000);
        int Matches(int column) =>
            Rows.Where((_, row) => row % step == 0)
                .Select(row => NodeOf(row[column]))
                .Where(node => node >= 0)
                .Distinct()
                .Count();

        // Row numbers and counts match numeric ids by chance, so a name outweighs a few more matches.
        double Weight(int column) =>
            header is null
                ? 1
                : ColumnNames.Key(header[column]) switch
                {
                    "node" or "id" => 10,
                    "" or "rank" or "index" or "row" or "unnamed0" or "fid" or "objectid" => 0.01,
                    _ => ColumnNames.SaysNode(header[column]) ? 3 : 1,
                };
        return Enumerable.Range(0, width).MaxBy(column => (Matches(column) + 1e-6) * Weight(column));
    }

    /// <summary>A sentence on ids that are not in the contacts, with what the first may have been meant to be.</summary>
    public string Unmatched(List<string> ids)
    {
        string near =
            ids.Count > 0 && NearMatches.Find(ids[0], nodes) is [string match, ..] ? match
            : nodes.Count > 0 ? nodes[0]
            : "";
        return $"It has {(ids.Count > 0 ? CellText.Examples(ids.Distinct()) : "no ids")}, where the contacts have ids such as {CellText.Quote(near)}.";
    }
}
