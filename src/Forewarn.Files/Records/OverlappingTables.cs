namespace Forewarn.Files;

/// <summary>
/// Exports for periods that overlap hold the same rows twice. Files that share a period but few rows, as those of two
/// species do, are not such copies: a row in both is two movements.
/// </summary>
internal sealed class OverlappingTables
{
    private const int RowsTried = 200;

    private readonly ContactArrays rows;
    private readonly int[] tableEnds;

    // The periods that several tables cover, in order and with both their ends.
    private readonly List<double> sharedStarts = [];
    private readonly List<double> sharedEnds = [];

    private OverlappingTables(ContactArrays rows, int[] tableEnds)
    {
        this.rows = rows;
        this.tableEnds = tableEnds;
        FindSharedPeriods();
    }

    /// <summary>Keeps each row as often as the table that has it most often. Returns the number dropped.</summary>
    /// <param name="rows">The rows of all tables, one table after another.</param>
    /// <param name="tableEnds">Where each table's rows end.</param>
    public static int DropRepeats(ContactArrays rows, int[] tableEnds)
    {
        var tables = new OverlappingTables(rows, tableEnds);
        List<int> copying = tables.sharedStarts.Count > 0 ? tables.FindCopying() : [];
        return copying.Count > 0 ? tables.Drop(copying) : 0;
    }

    private int StartOf(int table) => table == 0 ? 0 : tableEnds[table - 1];

    private Row RowAt(int i) => new(rows.Sources[i], rows.Targets[i], rows.Times[i], rows.Weights?[i], rows.Ends?[i]);

    private void FindSharedPeriods()
    {
        List<(double Time, bool IsEnd)> edges = [];
        for (int table = 0; table < tableEnds.Length; table++)
        {
            var period = new Extent();
            foreach (double time in rows.Times.AsSpan(StartOf(table)..tableEnds[table]))
            {
                period.Add(time);
            }

            edges.AddRange(period.Span >= 0 ? [(period.Least, false), (period.Most, true)] : []);
        }

        int open = 0;
        foreach (var (time, isEnd) in edges.Order())
        {
            open += isEnd ? -1 : 1;
            if (open == (isEnd ? 1 : 2))
            {
                (isEnd ? sharedEnds : sharedStarts).Add(time);
            }
        }
    }

    private List<int> SharedRowsOf(int table)
    {
        List<int> shared = [];
        for (int i = StartOf(table); i < tableEnds[table]; i++)
        {
            int found = sharedStarts.BinarySearch(rows.Times[i]);
            if (found >= 0 || (~found > 0 && rows.Times[i] <= sharedEnds[~found - 1]))
            {
                shared.Add(i);
            }
        }

        return shared;
    }

    /// <summary>The tables of whose rows in a shared period most stand in another table too.</summary>
    private List<int> FindCopying()
    {
        var tried = new List<Row>[tableEnds.Length];
        Dictionary<Row, HashSet<int>> tablesWith = [];
        var isTriedSource = new bool[rows.Nodes.Count];
        for (int table = 0; table < tried.Length; table++)
        {
            List<int> shared = SharedRowsOf(table);
            tried[table] = [.. shared.Chunk(1 + (shared.Count / RowsTried)).Select(stretch => RowAt(stretch[0]))];
            foreach (Row row in tried[table])
            {
                tablesWith.TryAdd(row, []);
                isTriedSource[row.Source] = true;
            }
        }

        for (int table = 0; table < tried.Length; table++)
        {
            for (int i = StartOf(table); i < tableEnds[table]; i++)
            {
                if (isTriedSource[rows.Sources[i]])
                {
                    tablesWith.GetValueOrDefault(RowAt(i))?.Add(table);
                }
            }
        }

        bool IsCopying(int table) => 2 * tried[table].Count(row => tablesWith[row].Count > 1) > tried[table].Count;
        return [.. Enumerable.Range(0, tried.Length).Where(IsCopying)];
    }

    private int Drop(List<int> copying)
    {
        Dictionary<Row, int> kept = [];
        foreach (int i in copying.SelectMany(SharedRowsOf))
        {
            kept[RowAt(i)] = 0;
        }

        var isDropped = new bool[rows.Count];
        for (int table = 0; table < tableEnds.Length; table++)
        {
            Dictionary<Row, int> seen = [];
            foreach (int i in SharedRowsOf(table))
            {
                Row row = RowAt(i);
                if (kept.TryGetValue(row, out int before))
                {
                    seen[row] = seen.GetValueOrDefault(row) + 1;
                    isDropped[i] = seen[row] <= before;
                    kept[row] = Math.Max(before, seen[row]);
                }
            }
        }

        rows.Remove(isDropped);
        return isDropped.Length - rows.Count;
    }

    private readonly record struct Row(int Source, int Target, double Time, double? Weight, double? End);
}
