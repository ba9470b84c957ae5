namespace Forewarn;

/// <summary>
/// Who one index case infects on two snapshots, by class of node. When spread is stochastic the
/// three arrays hold Σf, Σf′ and Σf·f′.
/// </summary>
internal sealed class PairCounts(int classCount)
{
    public double[] First { get; } = new double[classCount];

    public double[] Second { get; } = new double[classCount];

    public double[] Both { get; } = new double[classCount];
}
