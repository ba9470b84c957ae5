namespace Forewarn.Workflows;

/// <summary>A part of the short answer: a line of text, or a small table.</summary>
public sealed class Passage
{
    internal Passage(string text) => Text = text;

    internal Passage(IReadOnlyList<IReadOnlyList<string>> rows) => Rows = rows;

    /// <summary>The line. It is empty for a table, and between paragraphs.</summary>
    public string Text { get; } = "";

    /// <summary>The table's header and then its rows. It is empty for a line.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; } = [];
}
