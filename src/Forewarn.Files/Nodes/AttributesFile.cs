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
        NodeTable table = NodeTable.Read(path, nodes, options, work);
        int headerRow = FindHeader(table);
        TextRow header = table.Rows[headerRow];
        List<TextRow> data = table.Rows[(headerRow + 1)..];
        if (
            data.Count > 0
            && data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1 && row.Cells[^1].Length > 0)
        )
        {
            // R's write.table gives the row names no name.
            header = new TextRow(header.Line, ["", .. header.Cells]);
        }

        int id = table.IdColumn(header);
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
        return (attributes, warnings);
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

    private static int FindHeader(NodeTable table)
    {
        int width = TableShape.CommonWidth(table.Rows);
        bool IsWide(TextRow row) => row.Filled >= 2 && row.Cells.Length >= width - 1;
        int first = table.Rows.FindIndex(row => IsWide(row) && !row.IsMarked);
        if (first < 0)
        {
            throw new ForewarnException(
                $"'{table.Source.Name}' has only one column. An {Setting.Attributes} table needs a column of ids and at least one more."
            );
        }

        // A title may hold the delimiter, and so be nearly as wide as the header under it.
        bool HasNode(TextRow row) => row.Cells.Any(cell => table.NodeOf(cell) >= 0);
        bool IsNames(TextRow row) => !HasNode(row) && !row.Cells.Any(NumberText.IsNumber);
        while (
            table.Rows[first].Filled < width
            && first + 1 < table.Rows.Count
            && table.Rows[first + 1] is var next
            && next.Filled >= width
            && IsNames(next)
            && next.Cells.Any(ColumnNames.IsNodeWord)
        )
        {
            first++;
        }

        return table.Source.AlwaysHasHeader ? 0
            : !HasNode(table.Rows[first])
            || table.Rows[first].Cells.Any(ColumnNames.IsNodeWord) && table.NodeOf(table.Rows[first][0]) < 0
                ? first
            : first > 0 && table.Rows[first - 1].Cells.Length == width ? first - 1
            : throw new ForewarnException(
                $"{table.Source.Place(table.Rows[first].Line)} is about a node, so the file seems to have no header. Add a first row that names the columns, such as id,type,region."
            );
    }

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
