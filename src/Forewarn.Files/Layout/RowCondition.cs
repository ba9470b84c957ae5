namespace Forewarn.Files;

/// <summary>One condition on the rows that are used. Letter case does not matter.</summary>
/// <param name="Typed">The condition as the user wrote it.</param>
/// <param name="ColumnName">The name or number of its column.</param>
/// <param name="Value">What the cell is compared with.</param>
/// <param name="Excludes">Whether rows with that value are left out, as opposed to kept.</param>
internal sealed record RowCondition(string Typed, string ColumnName, string Value, bool Excludes)
{
    /// <summary>The column, from 0, once it has been found in a table.</summary>
    public int Column { get; init; }

    /// <summary>Some of the values in that column.</summary>
    public string Examples { get; init; } = "";

    public static RowCondition Parse(string typed)
    {
        int sign = typed.IndexOf('=', StringComparison.Ordinal);
        bool excludes = sign > 0 && typed[sign - 1] == '!';
        string column = typed[..Math.Max(0, excludes ? sign - 1 : sign)].Trim();
        if (column.Length == 0)
        {
            throw new ForewarnException($"{Setting.Where} takes COLUMN=VALUE or COLUMN!=VALUE, not '{typed}'.");
        }

        return new RowCondition(typed, column, NodeIds.Normalize(typed[(sign + 1)..]), excludes);
    }

    public bool Matches(string cell) => cell.Equals(Value, StringComparison.OrdinalIgnoreCase);
}
