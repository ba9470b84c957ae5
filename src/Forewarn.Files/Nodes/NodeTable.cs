namespace Forewarn.Files;

/// <summary>A file about nodes, such as a list of ids or a table of attributes, held whole as text.</summary>
internal sealed class NodeTable
{
    private const int MostIdsCompared = 1_000;

    // A short list is searched for sooner than a country's ids are indexed.
    private const int FewestRowsForIndex = 1_000;

    private Dictionary<string, int>? nodeOfId;

    private NodeTable(TableSource source, NodeIds nodes, TableRequest request)
    {
        Source = source;
        Nodes = nodes;
        Notes = request.Notes;
        if (source.AlwaysHasHeader)
        {
            Rows.Add(source.Sample[0]);
        }

        var pool = new CellPool();
        long cells = 0;
        using Rows rows = source.Open(TextRow.CommonWidth(source.Sample), null);
        while (rows.Read())
        {
            request.Work.Cancellation.ThrowIfCancellationRequested();
            cells += rows.Count + 1;
            if (cells > Limits.NodeTableCells)
            {
                throw new ForewarnException(
                    Invariant($"'{source.Name}' has more than the limit of {Limits.NodeTableCells:N0} cells. ")
                        + "Keep one row for each node, and only the columns that you need."
                );
            }

            if (!rows.IsBlankFrom(0) && !(rows.Line == 1 && source is TextTable { DeclaresDelimiter: true }))
            {
                Rows.Add(pool.RowOf(rows));
            }
        }

        if (pool.LegacyExample is string example)
        {
            string warning = CellText.LegacyWarning($"'{source.Name}' is", example);
            Notes.Warnings.Add($"{warning} If that is misspelled, save the file as UTF-8.");
        }
    }

    public TableSource Source { get; }

    /// <summary>The known nodes, of which there may be none.</summary>
    public NodeIds Nodes { get; }

    /// <summary>What was left unread in the file, and what looks wrong in it.</summary>
    public ReadingNotes Notes { get; }

    /// <summary>The rows that are not blank, titles and header included.</summary>
    public List<TextRow> Rows { get; } = [];

    /// <summary>Reads the file's one table. Of the contacts' options only the encoding carries over.</summary>
    public static NodeTable Read(string path, NodeIds nodes, ReadOptions options, Work work)
    {
        static bool IsHeaderOfContacts(TextRow row) =>
            row.Cells.Any(cell => ColumnNames.RoleOf(cell) == Role.Source)
            && row.Cells.Any(cell => ColumnNames.RoleOf(cell) == Role.Target);
        var request = new TableRequest(row => false)
        {
            IsWanted = row =>
                row.Cells.Any(cell => nodes.Count == 0 ? ColumnNames.IsNodeWord(cell) : nodes.IndexOf(cell) >= 0),
            IsOtherHeader = IsHeaderOfContacts,
            IsAboutNodes = true,
            Encoding = options.Encoding,
            Work = work,
        };
        using var file = new InputFile(path, options.StandardInput);
        NodeTable? table = null;
        void ReadOnlyTable(TableSource source)
        {
            if (table is not null)
            {
                throw new ForewarnException(
                    $"'{file.Name}' holds several tables. Unpack it, and name the one about the nodes."
                );
            }

            table = new NodeTable(source, nodes, request);
        }

        new TableFinder(request, ReadOnlyTable).Visit(file.Stream, file.Name);
        return table!.Rows.Count > 0
            ? table
            : throw new ForewarnException($"'{file.Name}' is empty. Check that it is the right file.");
    }

    /// <summary>The node that a cell names, or −1.</summary>
    public int NodeOf(string cell)
    {
        // Our own tables put an apostrophe before an id that looks like a formula.
        int found = Find(cell);
        return found < 0 && cell is ['\'', ..] ? Find(cell[1..]) : found;
    }

    public bool HasNode(TextRow row) => Array.Exists(row.Cells, cell => NodeOf(cell) >= 0);

    /// <summary>A sentence on ids that are not known, with what they may have been meant to be.</summary>
    public string Unmatched(List<string> ids)
    {
        if (IdSpelling.Mismatch(ids.Take(MostIdsCompared), Nodes) is string mismatch)
        {
            return mismatch;
        }

        string? near = ids.Count > 0 ? NearMatches.Find(ids[0], Nodes).FirstOrDefault() : null;
        string own = ids.Count > 0 ? CellText.Examples(ids.Distinct()) : "no ids";
        return $"It has {own}, where the contacts have ids such as {CellText.Quote(near ?? Nodes.FirstOrDefault(""))}.";
    }

    private int Find(string id)
    {
        if (Rows.Count < FewestRowsForIndex)
        {
            int node = Nodes.IndexOf(id);
            return node >= 0 && Nodes[node] == id ? node : -1;
        }

        nodeOfId ??= Enumerable.Range(0, Nodes.Count).ToDictionary(node => Nodes[node]);
        return nodeOfId.GetValueOrDefault(id, -1);
    }
}
