namespace Forewarn.Files;

/// <summary>Typed columns that are read row by row, so that no format needs a copy. Null is a blank.</summary>
internal sealed class Table(string name, int rowCount)
{
    private readonly List<Column> columns = [];

    /// <summary>The file name without its extension. It may include a folder, as in <c>figures/degree</c>.</summary>
    public string Name => name;

    public int RowCount => rowCount;

    /// <summary>Whether several threads may read its rows at once.</summary>
    public bool IsThreadSafe { get; init; }

    /// <summary>Whether a workbook puts a filter on its headings.</summary>
    public bool HasFilter { get; init; }

    public IReadOnlyList<Column> Columns => columns;

    public Table Text(string column, Func<int, string?> value) => Add(new TextColumn(column, value));

    public Table Whole(string column, Func<int, long?> value) => Add(new WholeColumn(column, value));

    public Table Number(string column, Func<int, double?> value) => Add(new NumberColumn(column, value));

    public Table Time(string column, Func<int, Moment?> value) => Add(new TimeColumn(column, value));

    /// <summary>A user's column keeps its name, prefixed with "attribute_" if the table has one like it.</summary>
    public string FreeName(string wanted) =>
        columns.Exists(column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ? FreeName("attribute_" + wanted)
            : wanted;

    public Table Add(Column column)
    {
        columns.Add(column);
        return this;
    }
}

internal abstract record Column(string Name);

internal sealed record TextColumn(string Name, Func<int, string?> Value) : Column(Name);

internal sealed record WholeColumn(string Name, Func<int, long?> Value) : Column(Name);

internal sealed record NumberColumn(string Name, Func<int, double?> Value) : Column(Name)
{
    /// <summary>Whether a workbook shows it as a percentage.</summary>
    public bool IsChance { get; init; }
}

internal sealed record TimeColumn(string Name, Func<int, Moment?> Value) : Column(Name);
