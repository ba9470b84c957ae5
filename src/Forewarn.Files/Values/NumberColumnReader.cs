using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Reads a column of numbers, with the decimal mark settled once from all of its cells.</summary>
internal static class NumberColumnReader
{
    public static char? ParseMark(string? typed) =>
        typed?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "." or "point" or "dot" => '.',
            "," or "comma" => ',',
            _ => throw new ForewarnException($"{Setting.Decimal} takes point or comma, not '{typed}'."),
        };

    /// <summary>The value of each spelling, or NaN where it is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Read(ColumnValues column, char? givenMark)
    {
        // Only text is written by a locale; typed cells were spelled here, with a point.
        char mark = (column.Table.Delimiter is null ? null : givenMark) ?? Settle(column, givenMark);
        var values = new double[column.Cells.Count];
        Span<char> room = stackalloc char[64];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = NumberText.Parse(column.Text(i, room), mark) ?? double.NaN;
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static char Settle(ColumnValues column, char? givenMark)
    {
        int point = -1,
            comma = -1,
            open = -1;
        Span<char> room = stackalloc char[64];
        for (int i = column.Cells.Count - 1; i >= 0; i--)
        {
            if (column.Cells.Bytes(i).ContainsAny(".,"u8))
            {
                ReadOnlySpan<char> text = column.Text(i, room);
                bool fitsPoint = NumberText.Parse(text, '.') is not null,
                    fitsComma = NumberText.Parse(text, ',') is not null;
                point = fitsPoint && !fitsComma ? i : point;
                comma = fitsComma && !fitsPoint ? i : comma;
                open =
                    fitsPoint && fitsComma && (column.Table.Delimiter is ';' or '\t' or '|' || text.Contains(','))
                        ? i
                        : open;
            }
        }

        return (point, comma, open) switch
        {
            (>= 0, >= 0, _) => throw new ForewarnException(
                $"{column.Place(point)} has a decimal point, but {column.Place(comma)} has a decimal comma. Correct the column, or choose with {Setting.Decimal} point or {Setting.Decimal} comma."
            ),
            (_, >= 0, _) => ',',
            (< 0, _, >= 0) => givenMark
                ?? throw new ForewarnException(
                    $"{column.Place(open)} could have decimals or thousands, and no other row settles it. Name the decimal mark with {Setting.Decimal} point or {Setting.Decimal} comma."
                ),
            _ => '.',
        };
    }
}
