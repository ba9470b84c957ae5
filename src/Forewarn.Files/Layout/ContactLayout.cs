namespace Forewarn.Files;

/// <summary>Which columns of a table hold the contacts.</summary>
/// <param name="Shape">Where its data are.</param>
/// <param name="Source">The sender or, for stays, the animal or patient.</param>
/// <param name="Target">The receiver or, for stays, the place.</param>
internal sealed record ContactLayout(TableShape Shape, Field Source, Field Target)
{
    public Field? Time { get; init; }

    public Field? Weight { get; init; }

    /// <summary>The end of a contact or of a stay.</summary>
    public Field? Until { get; init; }

    /// <summary>For stays, the column that tells departures from arrivals.</summary>
    public Field? Event { get; init; }

    public bool AreStays { get; init; }

    public RowCondition[] Conditions { get; init; } = [];

    /// <summary>The columns without a condition that may mark rows as deleted. A row may end before them.</summary>
    public DeletionColumn[] Deletions { get; init; } = [];

    /// <summary>The roles in words.</summary>
    public string Description { get; init; } = "";

    /// <summary>A sentence that lists the columns.</summary>
    public string Listing { get; init; } = "";

    /// <summary>What was left unused, and what looks wrong about the choice.</summary>
    public ReadingNotes Notes { get; init; } = new();

    /// <summary>Every column that has to be read.</summary>
    public int[] Columns
    {
        get
        {
            List<int> columns = [.. Source.Columns, .. Target.Columns];
            foreach (Field? part in (Field?[])[Time, Weight, Until, Event])
            {
                columns.AddRange(part?.Columns ?? []);
            }

            columns.AddRange(Array.ConvertAll(Conditions, condition => condition.Column));
            return [.. columns];
        }
    }

    /// <summary>Whether a row names two of the parts of a contact, by their usual names or by the user's.</summary>
    public static bool IsHeader(TextRow row, ReadOptions options)
    {
        int Has(string? typed, Role role)
        {
            bool isName =
                typed is not null && typed.Any(character => !char.IsAsciiDigit(character) && character != '+');
            bool IsThere(string name) => ColumnNames.Find(row.Cells, name).Count > 0;
            bool has = isName
                ? IsThere(typed!) || typed!.Split('+').All(IsThere)
                : row.Cells.Any(cell => ColumnNames.RoleOf(cell) == role);
            return has ? 1 : 0;
        }

        int ends =
            Has(options.Subject ?? options.Source, Role.Source) + Has(options.Place ?? options.Target, Role.Target);
        return row.Cells.Length > 1 && ends > 0 && ends + Has(options.Time, Role.Time) > 1;
    }
}
