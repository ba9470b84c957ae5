namespace Forewarn.Files;

/// <summary>Reads a table with a header and one row for each node.</summary>
internal static class AttributesFile
{
    private static readonly string[] TypeWords = ["type", "kind", "category", "class", "role"];
    private static readonly string[] RegionWords =
    [
        "region",
        "province",
        "county",
        "district",
        "state",
        "zone",
        "municipality",
        "department",
    ];

    public static (NodeAttributes Attributes, List<string> Warnings) Read(
        string path,
        NodeIds nodes,
        ReadOptions options,
        Work work
    )
    {
        var (_, attributes, warnings) = Read(path, nodes, false, options, work);
        return (attributes, warnings);
    }

    /// <summary>Reads the table with every id in it as a node, beside the given ones.</summary>
    public static (NodeIds Nodes, NodeAttributes Attributes, List<string> Warnings) ReadWithAllRows(
        string path,
        NodeIds nodes,
        ReadOptions options,
        Work work
    ) => Read(path, nodes, true, options, work);

    private static (NodeIds Nodes, NodeAttributes Attributes, List<string> Warnings) Read(
        string path,
        NodeIds nodes,
        bool everyRow,
        ReadOptions options,
        Work work
    )
    {
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        NodeHeader found = NodeHeader.Find(table)
            ?? throw new ForewarnException(
                $"'{table.Source.Name}' has only one column. An {Setting.Attributes} table needs a column of ids and at least one more."
            );
        List<TextRow> data = found.Data;
        var header = new TextRow(
            0,
            found.Names
                ?? throw new ForewarnException(
                    $"{table.Source.Place(data[0].Line)} is about a node, so the file seems to have no header. Add a first row that names the columns, such as id,type,region."
                )
        );
        ColumnChooser chooser = found.Chooser(table);
        InputColumn? idColumn = IdColumn.Choose(table, data, chooser, Setting.Id);
        chooser.Finish();
        int id = idColumn!.Index;
        if (everyRow && (nodes.Count == 0 || data.Exists(row => table.NodeOf(row[id]) >= 0)))
        {
            IEnumerable<string> more = data.Select(row => row[id])
                .Where(cell => table.NodeOf(cell) < 0 && !CellText.IsMissing(cell));
            nodes = ContactLog.NumberNodes([.. nodes, .. more], out _);
            table.Know(nodes);
        }

        List<string> warnings = [.. table.Warnings];
        TextRow?[] rowOf = Match(table, header, data, id, nodes, options.SkipBadRows, warnings);
        int[] others =
        [
            .. Enumerable.Range(0, header.Cells.Length).Where(column => column != id && header[column].Length > 0),
        ];
        string?[] Values(int column) =>
            Array.ConvertAll(rowOf, row =>
                row is null
                || row[column] is "" or "NULL" or "N/A" or "#N/A"
                || (row[column] == "NA" && !HoldsCodes(data, column))
                    ? null
                    : row[column]
            );
        List<(string Name, string?[] Values)> columns = [.. others.Select(column => (header[column], Values(column)))];

        var (places, areDegrees, numeric) = Coordinates.Read(columns, warnings);
        var attributes = new NodeAttributes
        {
            Columns = columns,
            Types = Named(columns, TypeWords),
            Regions = Named(columns, RegionWords),
            Places = places,
            PlacesAreDegrees = areDegrees,
            Numeric = numeric,
        };
        return (nodes, attributes, warnings);
    }

    /// <summary>The values of the column with the earliest of these names, alone or else as a word of a longer name.</summary>
    public static string?[]? Named(List<(string Name, string?[] Values)> columns, params string[] names) =>
        names
            .SelectMany(name => columns.Where(column => ColumnNames.Key(column.Name) == name))
            .Concat(names.SelectMany(name => columns.Where(column => ColumnNames.Words(column.Name).Contains(name))))
            .Select(column => column.Values)
            .FirstOrDefault();

    // Among two-letter codes, NA is Naples or Namibia.
    private static bool HoldsCodes(List<TextRow> data, int column) =>
        data.Take(50).Select(row => row[column]).Where(cell => cell is not ("" or "NA")).ToList() is [_, ..] codes
        && codes.TrueForAll(code => code is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);

    private static TextRow?[] Match(
        NodeTable table,
        TextRow header,
        List<TextRow> data,
        int id,
        NodeIds nodes,
        bool skipsBadRows,
        List<string> warnings
    )
    {
        var rowOf = new TextRow?[nodes.Count];
        List<string> unknown = [];
        int bad = 0;
        foreach (TextRow row in data)
        {
            int node = table.NodeOf(row[id]);
            if (node < 0)
            {
                unknown.Add(row[id]);
                continue;
            }

            string? fault =
                table.Source.Delimiter is not null
                && row.Cells.Length > header.Cells.Length
                && row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0)
                    ? Invariant(
                        $"has {row.Cells.Length} columns where the header has {header.Cells.Length}; a value that holds the delimiter needs quotes"
                    )
                : rowOf[node] is TextRow earlier
                && Enumerable
                    .Range(0, header.Cells.Length)
                    .Any(column => header[column].Length > 0 && earlier[column] != row[column])
                    ? Invariant($"gives {CellText.Quote(row[id])} other attributes than line {earlier.Line} does")
                : null;
            bad +=
                fault is null ? 0
                : skipsBadRows ? 1
                : throw new ForewarnException($"{table.Source.Place(row.Line)} {fault}. {SkipReasons.Remedy}");
            rowOf[node] = fault is null ? row : rowOf[node];
        }

        int lacking = rowOf.Count(row => row is null);
        if (lacking == nodes.Count)
        {
            throw new ForewarnException(
                $"No row of '{table.Source.Name}' is about a node of the contacts. {table.Unmatched(unknown)} Check the {Setting.Attributes} file."
            );
        }

        if (bad > 0)
        {
            warnings.Add(
                $"Skipped {Words.Count(bad, "row")} of '{table.Source.Name}' with too many columns, or at odds with an earlier row on the same node."
            );
        }

        if (lacking > 0)
        {
            IEnumerable<string> absent = nodes.Where((_, node) => rowOf[node] is null);
            warnings.Add(
                $"'{table.Source.Name}' has no row for {Words.Count(lacking, "node")}, such as {CellText.Examples(absent)}. Their attributes are blank."
            );
        }

        return rowOf;
    }
}
