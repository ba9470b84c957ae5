namespace Forewarn.Files;

/// <summary>What a list of cases says, with an account of how it was read.</summary>
internal sealed class CaseList
{
    /// <summary>The positive and negative rows of known nodes, in the file's order.</summary>
    public required IReadOnlyList<TestResult> Results { get; init; }

    /// <summary>The suspicions, isolations, culls and cleanings of known nodes, whatever their rows' results.</summary>
    public IReadOnlyList<NodeEvent> Events { get; init; } = [];

    /// <summary>The holdings that only this list knows. Results and events number them after the known nodes.</summary>
    public IReadOnlyList<AddedHolding> Added { get; init; } = [];

    /// <summary>The number of data rows, used or not.</summary>
    public int Rows { get; init; }

    /// <summary>The rows of known nodes that are suspect, pending or inconclusive, and so are no test results.</summary>
    public int Undecided { get; init; }

    /// <summary>The distinct ids that are no known node.</summary>
    public IReadOnlyList<string> UnknownIds { get; init; } = [];

    public IReadOnlyList<string> Account { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
