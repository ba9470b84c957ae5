namespace Forewarn;

/// <summary>How often nodes of one loyalty status and degree kept that status.</summary>
public sealed class TransitionFrequency
{
    private TransitionFrequency(bool isLoyal, int degree, long nodes, long kept)
    {
        IsLoyal = isLoyal;
        Degree = degree;
        Nodes = nodes;
        Kept = kept;
    }

    /// <summary>The status before the transition.</summary>
    public bool IsLoyal { get; }

    /// <summary>The degree in the middle snapshot of the three.</summary>
    public int Degree { get; }

    /// <summary>The number of such nodes, summed over all triples of snapshots.</summary>
    public long Nodes { get; }

    /// <summary>The share of them that kept the status.</summary>
    public double Frequency => (double)Kept / Nodes;

    /// <summary>One binomial standard deviation of <see cref="Frequency"/>.</summary>
    public double Error => Math.Sqrt(Frequency * (1 - Frequency) / Nodes);

    internal long Kept { get; }

    internal static IEnumerable<TransitionFrequency> Of(TransitionTally tally, bool isLoyal) =>
        tally.Degrees.Select(count => new TransitionFrequency(isLoyal, count.Degree, count.Nodes, count.Kept));
}
