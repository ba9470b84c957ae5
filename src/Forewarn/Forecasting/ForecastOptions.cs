namespace Forewarn;

/// <summary>What a forecast is fitted with. The defaults are the paper's.</summary>
public sealed record ForecastOptions
{
    /// <summary>How outbreaks spread.</summary>
    public OutbreakOptions Outbreak { get; init; } = new();

    /// <summary>A node is loyal when its loyalty is strictly above this ε, which is at least 0 and below 1.</summary>
    public double Threshold { get; init; } = 0.1;

    /// <summary>The side on which loyalty and degree are measured.</summary>
    public LinkDirection LoyaltyOn { get; init; } = LinkDirection.In;

    /// <summary>The nodes that are ranked, counted and fitted.</summary>
    public Focus Focus { get; init; } = Focus.All;

    /// <summary>
    /// The most index cases simulated for each pair of snapshots, at least 1; <see cref="int.MaxValue"/> takes all.
    /// </summary>
    public int Sample { get; init; } = 2048;

    internal void Check()
    {
        Outbreak.Check();
        if (Threshold is not (>= 0 and < 1))
        {
            throw new ForewarnException(
                Invariant($"{Setting.Threshold} must be at least 0 and below 1, not {Threshold}.")
            );
        }

        if (Sample < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.Sample} must be at least 1, or 'all', not {Sample}."));
        }
    }

    internal int[] SampleIndexCases(History history, int first) =>
        IndexCaseSample.Draw(
            IndexCaseSample.Eligible(history.Snapshots[first], history.Snapshots[first + 1]),
            history.Nodes,
            Sample,
            Outbreak.RandomSeed
        );
}
