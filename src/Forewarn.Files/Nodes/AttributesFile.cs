namespace Forewarn.Files;

/// <summary>A table of attributes, joined to the nodes.</summary>
/// <param name="Nodes">The nodes by which the attributes are indexed.</param>
/// <param name="Attributes">What the table says about them.</param>
/// <param name="Notes">How it was read, and what looks wrong.</param>
/// <param name="OtherIds">The ids in the table that are not among the nodes.</param>
internal sealed record AttributeTable(
    NodeIds Nodes,
    NodeAttributes Attributes,
    ReadingNotes Notes,
    List<string> OtherIds
)
{
    /// <summary>The nodes that have a row.</summary>
    public IReadOnlyList<int> Listed { get; init; } = [];

    /// <summary>The columns that the places were read from.</summary>
    public IReadOnlyList<string> CoordinateNames { get; init; } = [];
}

/// <summary>Reads a table with a header and a row for each node.</summary>
internal static class AttributesFile
{
    private const int MostColumnsShown = 12;
    private const int RowsSeenForCodes = 50;

    /// <summary>Reads the rows of these nodes.</summary>
    public static AttributeTable Read(string path, NodeIds nodes, ReadOptions options, Work work) =>
        Read(NodeTable.Read(path, nodes, options, work), options, addsNodes: false);

    /// <summary>Reads every row. Its id becomes a node beside the given ones, of which there may be none.</summary>
    public static AttributeTable ReadWithAllRows(string path, NodeIds nodes, ReadOptions options, Work work) =>
        Read(NodeTable.Read(path, nodes, options, work), options, addsNodes: true);

    /// <summary>The values of each column that could hold the ids, since it seldom repeats one.</summary>
    public static List<HashSet<string>> KeyColumns(string path, ReadOptions options)
    {
        NodeTable table = NodeTable.Read(path, new NodeIds([]), options, new Work());
        NodeHeader header = FindHeader(table).WithJoined(table, Setting.Id, options.Id);
        ColumnChooser chooser = header.Chooser(table);
        HashSet<string> Distinct(InputColumn column) => [.. header.Data.Select(row => row[column.Index])];
        return chooser.Given(Setting.Id, options.Id) is InputColumn id
            ? [Distinct(id)]
            :
            [
                .. chooser
                    .Columns.Where(column => !column.CountsRows || ColumnNames.SaysNode(column.Name))
                    .Select(Distinct)
                    .Where(values => 2 * values.Count > header.Data.Count),
            ];
    }

    private static AttributeTable Read(NodeTable table, ReadOptions options, bool addsNodes)
    {
        NodeHeader header = FindHeader(table).WithJoined(table, Setting.Id, options.Id);
        ColumnChooser chooser = header.Chooser(table, spreadsSample: true);
        InputColumn? id = chooser.Given(Setting.Id, options.Id);
        InputColumn? type = chooser.Given(Setting.Type, options.Type);
        InputColumn? region = chooser.Given(Setting.Region, options.Region);
        CoordinateColumns? coordinates = CoordinateColumns.Choose(chooser, options, addsNodes ? null : table.Notes);
        id ??= IdColumn.Choose(table, header.Data, chooser, Setting.Id);
        type ??= options.Type is null ? GroupColumns.ChooseType(chooser) : null;
        region ??= options.Region is null ? GroupColumns.ChooseRegion(chooser, coordinates) : null;
        chooser.Finish();
        if (id is null)
        {
            throw new ForewarnException($"'{table.Source.Name}' has no column of ids. {chooser.Listing}");
        }

        string roles = chooser.Describe(Setting.Id, Setting.Type, Setting.Region, Setting.X, Setting.Y);
        string account = $"Read attributes from {table.Source.Name}: {roles}";
        AttributeRows rows = ErrorAccount.Under(account + ".", () =>
            new AttributeRows(table, header, id, addsNodes, options.SkipBadRows)
        );
        Dictionary<InputColumn, string?[]> values = chooser
            .Columns.Where(column => column != id && (column.Name.Length > 0 || chooser.RoleOf(column) is not null))
            .ToDictionary(column => column, column => ValuesOf(column, rows));
        var places = new Coordinates(coordinates, values, rows.Nodes, table.Notes);

        // Only an investigation, which takes every holding, measures distances.
        bool needsMetres = addsNodes && places is { Places: not null, AreDegrees: false };
        var attributes = new NodeAttributes
        {
            Columns = [.. values.Select(column => (NameOf(column.Key), column.Value))],
            Types = type is null ? null : values[type],
            Regions = region is null ? null : values[region],
            Places = places.Places,
            PlacesAreDegrees = places.AreDegrees,
            Grid = needsMetres
                ? GridUnits.ToMetres(places.Places!, coordinates!, table.Source, table.Notes, options)
                : null,
            Numeric = places.NumericColumns,
        };
        GroupColumns.WarnOfSpellings(type, attributes.Types, table);
        GroupColumns.WarnOfSpellings(region, attributes.Regions, table);
        table.Notes.Account.Insert(0, $"{account}{OtherColumns(chooser)}; {places.Describe()}.");
        return new AttributeTable(rows.Nodes, attributes, table.Notes, rows.OtherIds)
        {
            Listed = [.. Enumerable.Range(0, rows.Nodes.Count).Where(node => rows.RowOf[node] is not null)],
            CoordinateNames = coordinates is null
                ? []
                : [NameOf(coordinates.East.Main), NameOf(coordinates.North.Main)],
        };
    }

    private static NodeHeader FindHeader(NodeTable table)
    {
        string name = table.Source.Name;
        return NodeHeader.Find(table) switch
        {
            null => throw new ForewarnException(
                $"'{name}' has only one column. "
                    + $"An {Setting.Attributes} table needs a column of ids and at least one more."
            ),
            { Names: null, Data: [TextRow first, ..] } => throw new ForewarnException(
                $"{table.Source.Place(first.Line)} is about a node, so the file seems to have no header. "
                    + "Add a first row that names the columns, such as id,type,region."
            ),
            NodeHeader header => header,
        };
    }

    private static string NameOf(InputColumn column) => column.Name.Length > 0 ? column.Name : $"column_{column.Label}";

    private static string OtherColumns(ColumnChooser chooser)
    {
        List<string> labels = [.. chooser.Free.Where(column => column.Name.Length > 0).Select(column => column.Label)];
        string shown =
            string.Join(", ", labels.Take(MostColumnsShown)) + (labels.Count > MostColumnsShown ? ", …" : "");
        return labels.Count > 0 ? $"; also {shown}" : "";
    }

    private static string?[] ValuesOf(InputColumn column, AttributeRows rows)
    {
        // Among two-letter codes, NA is Naples or Namibia.
        bool holdsCodes =
            column.Values.Count > 0
            && column.Values.Take(RowsSeenForCodes).All(code => code is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);
        var values = new string?[rows.Nodes.Count];
        for (int node = 0; node < values.Length; node++)
        {
            string? cell = rows.RowOf[node]?[column.Index];
            values[node] = cell is "" or "NULL" or "N/A" or "#N/A" || (cell == "NA" && !holdsCodes) ? null : cell;
        }

        return values;
    }
}
