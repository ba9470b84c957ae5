namespace Forewarn.Reports;

/// <summary>A part of a section.</summary>
internal abstract record Block;

internal sealed record Prose(string Text) : Block;

internal sealed record Bullets(string Heading, IReadOnlyList<string> Items, bool AreWarnings = false) : Block;

internal sealed record Glossary(string Heading, params (string Term, string Meaning)[] Terms) : Block;

internal sealed record CommandLine(string Heading, string Text) : Block;

internal sealed record Gallery(params Figure?[] Figures) : Block
{
    public IEnumerable<Figure> Present => Figures.OfType<Figure>();
}
