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

    /// <summary>Turns sums of runs into sums of frequencies. Whole numbers up to here make every search agree exactly.</summary>
    public void DivideBy(double runs)
    {
        for (int group = 0; runs > 1 && group < classCount; group++)
        {
            (First[group], Second[group], Both[group]) = (First[group] / runs, Second[group] / runs, Both[group] / (runs * runs));
        }
    }
}
