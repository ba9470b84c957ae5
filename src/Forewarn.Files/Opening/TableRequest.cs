namespace Forewarn.Files;

/// <summary>What the reader of a table knows before the file is opened.</summary>
/// <param name="IsHeader">Whether a row has the names that are looked for. It settles the delimiter and the sheet.</param>
internal sealed record TableRequest(Func<TextRow, bool> IsHeader)
{
    public char? Delimiter { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Whether the encoding is meant only for text that does not start as UTF-8 or UTF-16.</summary>
    public bool EncodingIsFallback { get; init; }

    /// <summary>Whether a row has a cell that is looked for. Without a known header, this settles the delimiter and the sheet.</summary>
    public Func<TextRow, bool> IsWanted { get; init; } = _ => false;

    /// <summary>Whether it may be a plain list, whose items happen to hold a delimiter.</summary>
    public bool MayBeList { get; init; }

    public Work Work { get; init; } = new();
}
