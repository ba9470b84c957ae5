using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>The distinct cells of one column of one table, and where each was first seen.</summary>
internal sealed record ColumnValues(TableSource Table, string Label, DistinctCells Cells)
{
    /// <summary>The file, line, column and value, as errors begin.</summary>
    public string Place(int cell) =>
        $"{Table.Place(Cells.FirstLine(cell))}, column {Label}: {CellText.Quote(CellText.Clean(Cells.Bytes(cell)))}";

    /// <summary>A cell's trimmed text, valid until <paramref name="room"/> is used again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int cell, Span<char> room) => CellText.Widen(Cells.Bytes(cell), room);
}
