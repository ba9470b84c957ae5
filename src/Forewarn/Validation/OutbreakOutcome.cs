namespace Forewarn;

/// <summary>
/// How the replay from one index case compares with its outbreak one snapshot later. Only nodes in
/// focus count, and null is undefined.
/// </summary>
public sealed class OutbreakOutcome
{
    internal OutbreakOutcome(string indexCase, int replayed, double infected, double both)
    {
        IndexCase = indexCase;
        Replayed = replayed;
        Infected = infected;
        Both = both;
    }

    /// <summary>The id of the index case.</summary>
    public string IndexCase { get; }

    /// <summary>The nodes that the replay infects, in any run. They are the ones that get a risk.</summary>
    public int Replayed { get; }

    /// <summary>The nodes that the real outbreak infects; a mean over runs when spread is stochastic.</summary>
    public double Infected { get; }

    /// <summary>
    /// The replayed nodes that the real outbreak infects; a mean over runs when spread is stochastic.
    /// </summary>
    public double Both { get; }

    /// <summary>
    /// π_L: the share of the replayed nodes, loyal across these two snapshots, that are infected again.
    /// </summary>
    public double? LoyalPotential { get; internal init; }

    /// <summary>π_D: the same share among the disloyal.</summary>
    public double? DisloyalPotential { get; internal init; }

    /// <summary>ω: the share of the infected that had been given a risk.</summary>
    public double? PredictivePower => PairPotentials.Share(Both, Infected);

    /// <summary>ν: how many times as often high-risk nodes are infected as the other replayed nodes.</summary>
    public double? RiskRatio { get; internal set; }

    /// <summary>ν after infection is shuffled among the replayed nodes.</summary>
    public double? NullRiskRatio { get; internal set; }

    /// <summary>
    /// Pearson's r between risk and frequency of infection. It is measured only when spread is stochastic.
    /// </summary>
    public double? Correlation { get; internal set; }

    /// <summary>Pearson's r after infection is shuffled among the replayed nodes.</summary>
    public double? NullCorrelation { get; internal set; }

    /// <summary>ν under a model that was fitted on this very pair of snapshots too.</summary>
    internal double? BenchmarkRiskRatio { get; set; }
}
