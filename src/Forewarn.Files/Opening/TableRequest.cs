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

    /// <summary>Whether a sheet without a known header is the one, going by its first rows.</summary>
    public Func<IReadOnlyList<TextRow>, bool> IsWanted { get; init; } = _ => false;

    /// <summary>Given the first rows split and whole, whether they are a list whose items happen to hold the delimiter.</summary>
    public Func<List<TextRow>, List<TextRow>, bool>? IsSingleColumn { get; init; }

    public Work Work { get; init; } = new();
}
