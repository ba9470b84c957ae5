namespace Forewarn.Files;

/// <summary>Where a table's data start, how wide they are, and what its header calls the columns.</summary>
/// <param name="Names">Null without a header.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="FirstLine">Lines before this are titles, comments or the header.</param>
/// <param name="Data">The first data rows, if the table has shown them yet.</param>
internal sealed record TableShape(string[]? Names, int Width, long FirstLine, List<TextRow> Data)
{
    /// <summary>A column as messages name it.</summary>
    public string Label(int column) =>
        Names?.ElementAtOrDefault(column) is [_, ..] name ? CellText.Quote(name) : Invariant($"{column + 1}");

    public string Label(int[] columns) => string.Join(" + ", columns.Select(Label));
}
