using System.Diagnostics;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>One table of the results.</summary>
public sealed class ResultTable
{
    internal ResultTable(Table table)
    {
        Table = table;
        Columns = [.. table.Columns.Select(column => column.Name)];
    }

    /// <summary>The file name without its extension, such as <c>risk</c>.</summary>
    public string Name => Table.Name;

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The number of rows, without the header.</summary>
    public int RowCount => Table.RowCount;

    internal Table Table { get; }

    /// <summary>A cell: a string, a long, a double, a <see cref="Moment"/>, or null for a blank.</summary>
    /// <exception cref="ArgumentException">There is no such row or column.</exception>
    public object? Cell(int row, string column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
        return Table.Columns.FirstOrDefault(candidate => candidate.Name == column) switch
        {
            TextColumn text => text.Value(row),
            WholeColumn whole => whole.Value(row),
            NumberColumn number => number.Value(row),
            TimeColumn time => time.Value(row),
            null => throw new ArgumentException($"The table '{Name}' has no column '{column}'.", nameof(column)),
            _ => throw new UnreachableException(),
        };
    }
}
