namespace Forewarn.Files;

/// <summary>A row with its cells decoded and trimmed.</summary>
internal sealed record TextRow(long Line, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether it starts as a comment does. An id may start that way too.</summary>
    public bool IsMarked => this[0] is ['#' or '%', ..];

    /// <summary>A cell, which is empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
