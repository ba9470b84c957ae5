using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>The distinct cells of one column of one table, and where each was first seen.</summary>
internal sealed record ColumnValues(TableSource Table, string Column, Spellings Cells)
{
    /// <summary>The file, line, column and value, as errors begin.</summary>
    public string Place(int spelling) =>
        $"{Table.Place(Cells.FirstLine(spelling))}, column {Column}: {CellText.Quote(CellText.Clean(Cells.Bytes(spelling)))}";

    /// <summary>A cell's trimmed text, valid until <paramref name="room"/> is used again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int spelling, Span<char> room) => NumberText.Widen(Cells.Bytes(spelling), room);
}
