namespace Forewarn;

/// <summary>All that a team holds about an outbreak, as its files say it, whatever the dates.</summary>
/// <param name="Results">The positive and negative tests.</param>
internal sealed record OutbreakFacts(IReadOnlyList<TestResult> Results)
{
    /// <summary>Suspicions, isolations, culls and cleanings, from any row that has one.</summary>
    public IReadOnlyList<NodeEvent> Events { get; init; } = [];

    /// <summary>A holding with no period is always stocked.</summary>
    public IReadOnlyList<StockPeriod> Stocked { get; init; } = [];

    /// <summary>Each node's animals or capacity, NaN where it is not given. Null without a column of sizes.</summary>
    public double[]? Sizes { get; init; }

    /// <summary>Whether the rows are the same. The sizes belong to the population, and are not compared.</summary>
    public bool Equals(OutbreakFacts? other) =>
        other is not null
        && Results.SequenceEqual(other.Results)
        && Events.SequenceEqual(other.Events)
        && Stocked.SequenceEqual(other.Stocked);

    public override int GetHashCode() => HashCode.Combine(Results.Count, Events.Count, Stocked.Count);
}
