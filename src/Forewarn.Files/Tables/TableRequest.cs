namespace Forewarn.Files;

/// <summary>What the reader of a table knows before the file is opened.</summary>
/// <param name="IsHeader">Whether a row has the names that are looked for. It settles delimiter and sheet.</param>
internal sealed record TableRequest(Func<TextRow, bool> IsHeader)
{
    public char? Delimiter { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Whether a row has a cell that is looked for. It settles what no header does.</summary>
    public Func<TextRow, bool> IsWanted { get; init; } = _ => false;

    /// <summary>Whether a row is the header of another kind of table, which rules out its sheet.</summary>
    public Func<TextRow, bool> IsOtherHeader { get; init; } = _ => false;

    /// <summary>
    /// Whether the file is one about nodes. It may then be a plain list whose items hold a delimiter, no sheet can be
    /// named for it, and the encoding is meant only for text that does not start as UTF-8 or UTF-16.
    /// </summary>
    public bool IsAboutNodes { get; init; }

    public ReadingNotes Notes { get; init; } = new();

    public Work Work { get; init; } = new();
}
