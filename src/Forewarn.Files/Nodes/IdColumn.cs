namespace Forewarn.Files;

/// <summary>Finds the column of ids in a table about nodes, by its name and by the known ids that it holds.</summary>
internal static class IdColumn
{
    private const int MostRowsSeen = 20_000;

    // Numbers match numeric ids by chance, so a name outweighs this many times the matches.
    private const int WorthOfName = 10;

    // The share of the best column's matches from which another is a rival: less when the best only counts rows.
    private const double RivalShare = 0.8;
    private const double RivalShareOfRowCount = 0.5;

    private static readonly string[] RowNumberNames = ["", "rank", "index", "row", "unnamed0", "fid", "objectid"];

    private static readonly string[] QuantityWords = (
        "animals size count n head heads total age capacity cases deaths distance degree steps weight "
        + "x y lat lon date time day week month year t result"
    ).Split(' ');

    /// <summary>The column, or null when the chooser has been given a question about it.</summary>
    public static InputColumn? Choose(NodeTable table, List<TextRow> data, ColumnChooser chooser, Setting setting)
    {
        List<InputColumn> free = chooser.Free;
        Dictionary<InputColumn, int> matches = free.ToDictionary(
            column => column,
            column => Matches(table, data, column)
        );
        List<InputColumn> holding = free.FindAll(column => matches[column] > 0);
        if (holding.Count == 0)
        {
            // No id is known. The caller says so, with examples from the likeliest column.
            return free.Count == 0 ? null : chooser.Take(setting, free.MaxBy(NameRank)!);
        }

        if (holding.Find(column => column.Key == "node") is InputColumn ours)
        {
            return chooser.Take(setting, ours);
        }

        List<InputColumn> plausible = holding.FindAll(column => NameRank(column) > 0);
        if (plausible.Count == 0)
        {
            // R writes a lone vector as a column x beside its row numbers.
            plausible = holding.FindAll(column => !RowNumberNames.Contains(column.Key) || holding.Count == 1);
            plausible = plausible.Count > 0 ? plausible : holding;
        }

        double Score(InputColumn column) => matches[column] * (NameRank(column) > 1 ? WorthOfName : 1);
        InputColumn best = plausible.OrderByDescending(Score).ThenByDescending(NameRank).First();

        // A patient beside an infector_id. Numbers match by chance, unless none repeats and nearly all are known.
        bool HoldsIdsToo(InputColumn other) =>
            table.Nodes.Count > 0
            && (NameRank(best) < 3 || matches[other] >= matches[best])
            && (
                !other.HoldsNumbers
                || other.Values.Distinct().Count(cell => table.NodeOf(cell) >= 0) >= RivalShare * other.Values.Count
            );

        bool IsRival(InputColumn other)
        {
            if (other == best || other.Values.SequenceEqual(best.Values))
            {
                return false;
            }

            if (best.CountsRows)
            {
                bool isKey = other.Values.Distinct().Count() == other.Values.Count;
                bool couldBeIds = NameRank(other) > 1 || (isKey && table.Nodes.Count > 0);
                return couldBeIds && matches[other] >= RivalShareOfRowCount * matches[best];
            }

            // Without contacts every value matches, so only the names can tell two columns apart.
            bool isNamedAsWell =
                table.Nodes.Count > 0 ? NameRank(other) > 1 || NameRank(best) <= 1 : NameRank(other) >= NameRank(best);
            return (isNamedAsWell || HoldsIdsToo(other)) && matches[other] >= RivalShare * matches[best];
        }

        return chooser.Choose(setting, "the column of ids", plausible.FindAll(one => one == best || IsRival(one)));
    }

    /// <summary>From 0 for the name of something else to 3 for a name that means nothing but a node.</summary>
    private static int NameRank(InputColumn column)
    {
        if (ColumnNames.IsNodeWord(column.Name))
        {
            return 3;
        }

        if (RowNumberNames.Contains(column.Key))
        {
            return column.Key.Length == 0 && !column.CountsRows ? 1 : 0;
        }

        if (column.Says(QuantityWords) && column.Words[^1] != "id")
        {
            return 0;
        }

        return ColumnNames.SaysNode(column.Name) ? 2 : 1;
    }

    /// <summary>The distinct known ids in a column or, when there are no contacts, its distinct values.</summary>
    private static int Matches(NodeTable table, List<TextRow> data, InputColumn column)
    {
        HashSet<string> found = [];
        int step = 1 + (data.Count / MostRowsSeen);
        for (int row = 0; row < data.Count; row += step)
        {
            string cell = data[row][column.Index];
            if (table.Nodes.Count == 0 ? !CellText.IsMissing(cell) : table.NodeOf(cell) >= 0)
            {
                found.Add(cell);
            }
        }

        return found.Count;
    }
}
