namespace Forewarn.Files;

/// <summary>A row with its cells decoded and trimmed.</summary>
internal sealed record TextRow(long Line, string[] Cells)
{
    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    /// <summary>Whether it starts as a comment does. An id may start that way too.</summary>
    public bool IsMarked => this[0] is ['#' or '%', ..];

    /// <summary>A cell, which is empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Whether any cell from this column on is filled.</summary>
    public bool HasCellsFrom(int column) => column < Cells.Length && Cells.AsSpan(column).ContainsAnyExcept("");

    /// <summary>The commonest number of cells; of two as common, the larger.</summary>
    public static int CommonWidth(IReadOnlyList<TextRow> rows)
    {
        Dictionary<int, int> counts = [];
        int width = 0;
        int most = 0;
        foreach (TextRow row in rows)
        {
            int cells = row.Cells.Length;
            int count = counts.GetValueOrDefault(cells) + 1;
            counts[cells] = count;
            if (count > most || (count == most && cells > width))
            {
                width = cells;
                most = count;
            }
        }

        return width;
    }
}
