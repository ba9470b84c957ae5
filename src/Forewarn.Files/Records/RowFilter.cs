namespace Forewarn.Files;

/// <summary>Keeps the rows that meet the conditions on every column, and looks among them for deleted ones.</summary>
internal sealed class RowFilter
{
    private readonly CellVerdicts<bool>[] columns;
    private readonly CellVerdicts<bool>[] watched;

    public RowFilter(RowCondition[] conditions, DeletionColumn[] deletions)
    {
        columns =
        [
            .. conditions
                .GroupBy(condition => condition.Column)
                .Select(same => new CellVerdicts<bool>(same.Key, cell => Passes(cell, [.. same]))),
        ];
        watched = Array.ConvertAll(deletions, marks => new CellVerdicts<bool>(marks.Column, cell =>
            Watch(cell, marks)
        ));
    }

    /// <summary>The conditions, as typed, whose value some row has had.</summary>
    public HashSet<string> Met { get; } = [];

    /// <summary>The first cell that marked a kept row as deleted, if any did.</summary>
    public (DeletionColumn Column, string Mark)? Deleted { get; private set; }

    public bool Keeps(Rows rows)
    {
        // Every column is looked at, so that a value is not reported absent because another condition came first.
        bool keeps = true;
        foreach (CellVerdicts<bool> column in columns)
        {
            keeps &= column.Of(rows);
        }

        foreach (CellVerdicts<bool> column in keeps && Deleted is null ? watched : [])
        {
            column.Of(rows);
        }

        return keeps;
    }

    private bool Passes(string cell, List<RowCondition> conditions)
    {
        Met.UnionWith(conditions.Where(condition => condition.Matches(cell)).Select(condition => condition.Typed));
        return RowCondition.Keep(cell, conditions);
    }

    private bool Watch(string cell, DeletionColumn marks)
    {
        // Joining files leaves their headers among the rows.
        bool isMark = cell != marks.Name && marks.IsMark(cell);
        Deleted ??= isMark ? (marks, cell) : null;
        return isMark;
    }
}
