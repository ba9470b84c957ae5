namespace Forewarn.Serving;

/// <summary>What became of a list of results or culls that was accepted.</summary>
/// <param name="Name">The user's name for the file.</param>
/// <param name="Numbers">The new entries that it gave.</param>
/// <param name="Repeated">How many of its rows changed nothing.</param>
/// <param name="Account">How it was read.</param>
/// <param name="Warnings">What looked wrong.</param>
internal sealed record CaseImport(string Name, int[] Numbers, int Repeated, string[] Account, string[] Warnings)
{
    public int Changed { get; init; }

    public int Withdrawn { get; init; }
}
