namespace Forewarn.Files;

/// <summary>One condition on the rows that are used. Letter case does not matter.</summary>
/// <param name="Typed">The condition as the user wrote it.</param>
/// <param name="ColumnName">The name or number of its column.</param>
/// <param name="Value">What the cell is compared with.</param>
/// <param name="Excludes">Whether rows with that value are left out, as opposed to kept.</param>
internal sealed record RowCondition(string Typed, string ColumnName, string Value, bool Excludes)
{
    /// <summary>The value that keeps every row, by which the user says that a column does not matter.</summary>
    public const string Any = "any";

    /// <summary>The column, from 0.</summary>
    public int Column { get; private init; }

    /// <summary>Some of the values in that column.</summary>
    private string Examples { get; init; } = "";

    /// <summary>Reads a condition, and finds its column.</summary>
    public static RowCondition Find(string typed, ColumnChooser chooser, Setting setting)
    {
        int sign = typed.IndexOf('=', StringComparison.Ordinal);
        bool excludes = sign > 0 && typed[sign - 1] == '!';
        string name = typed[..Math.Max(0, excludes ? sign - 1 : sign)].Trim();
        if (name.Length == 0)
        {
            throw new ForewarnException($"{setting} takes COLUMN=VALUE or COLUMN!=VALUE, not '{typed}'.");
        }

        InputColumn column = chooser.Find(setting, name, offersColumns: false);
        return new RowCondition(typed, name, NodeIds.Normalize(typed[(sign + 1)..]), excludes)
        {
            Column = column.Index,
            Examples = CellText.Examples(column.Values.Distinct()),
        };
    }

    /// <summary>Whether a cell passes the conditions on its column, whose values are alternatives.</summary>
    public static bool Keep(string cell, List<RowCondition> conditions)
    {
        List<RowCondition> matching = conditions.FindAll(condition => condition.Matches(cell));
        return matching.Count > 0
            ? matching.TrueForAll(condition => !condition.Excludes)
            : conditions.TrueForAll(condition => condition.Excludes);
    }

    public bool Matches(string cell) =>
        (Value == Any && !Excludes) || cell.Equals(Value, StringComparison.OrdinalIgnoreCase);

    /// <summary>The warning for a value that no row has: a slip would leave out its rows, or keep them.</summary>
    public string Unmet(Setting setting)
    {
        string examples = Examples.Length > 0 ? $", which holds {Examples}" : "";
        return $"No row has {CellText.Quote(Value)} in column {CellText.Quote(ColumnName)}{examples}. Check {setting}.";
    }
}
