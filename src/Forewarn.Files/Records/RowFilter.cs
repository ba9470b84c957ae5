namespace Forewarn.Files;

/// <summary>Keeps the rows that meet the conditions on every column. Values for one column are alternatives.</summary>
internal sealed class RowFilter
{
    private readonly CellVerdicts<bool>[] columns;

    public RowFilter(RowCondition[] conditions) =>
        columns = [
            .. conditions
                .GroupBy(condition => condition.Column)
                .Select(same => new CellVerdicts<bool>(same.Key, cell => Passes(cell, [.. same]))),
        ];

    /// <summary>The conditions, as typed, whose value some row has had.</summary>
    public HashSet<string> Met { get; } = [];

    public bool Keeps(Rows rows)
    {
        // Every column is looked at, so that a value is not reported absent because another condition came first.
        bool keeps = true;
        foreach (CellVerdicts<bool> column in columns)
        {
            keeps &= column.Of(rows);
        }

        return keeps;
    }

    private bool Passes(string cell, List<RowCondition> conditions)
    {
        List<RowCondition> matching = conditions.FindAll(condition => condition.Matches(cell));
        Met.UnionWith(matching.Select(condition => condition.Typed));
        return matching.Count > 0
            ? matching.TrueForAll(condition => !condition.Excludes)
            : conditions.TrueForAll(condition => condition.Excludes);
    }
}
