namespace Forewarn.Serving;

/// <summary>The movements, holdings and stock periods of a case, each read by its own settings.</summary>
internal sealed record CaseData(NodeDirectory Directory, ContactSource Source)
{
    /// <summary>The words of a command that reads the same contacts.</summary>
    public required IReadOnlyList<string> Words { get; init; }

    /// <summary>How the originals of any plain copies of movements were read.</summary>
    public required IReadOnlyList<PlainCopy> Copies { get; init; }

    public NodeList? Stock { get; init; }

    /// <summary>The stock periods as a file that needs no settings.</summary>
    public string? StockPath { get; init; }

    public IEnumerable<string> Account =>
        [.. Copies.SelectMany(copy => copy.Account), .. Directory.Account, .. Stock?.Account ?? []];

    public IEnumerable<string> Warnings => OwnWarnings.Union(Directory.Warnings);

    /// <summary>The warnings that a request will not repeat, as it reads only the copies.</summary>
    public IEnumerable<string> OwnWarnings => [.. Copies.SelectMany(copy => copy.Warnings), .. Stock?.Warnings ?? []];
}
