using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Who one index case infects on two snapshots, by class of node, with f and f′ the shares of runs that infect a node
/// on each.
/// </summary>
internal sealed class PairCounts
{
    private readonly bool isStochastic;

    public PairCounts(int classCount, bool isStochastic)
    {
        this.isStochastic = isStochastic;
        First = new double[classCount];
        Second = new double[classCount];
        Both = new double[classCount];
        Replayed = isStochastic ? new double[classCount] : First;
        InfectedAmongReplayed = isStochastic ? new double[classCount] : Both;
    }

    /// <summary>Σf.</summary>
    public double[] First { get; }

    /// <summary>Σf′.</summary>
    public double[] Second { get; }

    /// <summary>Σf·f′.</summary>
    public double[] Both { get; }

    /// <summary>The number of nodes with f above 0.</summary>
    public double[] Replayed { get; }

    /// <summary>Σf′ over those nodes.</summary>
    public double[] InfectedAmongReplayed { get; }

    public void Clear()
    {
        foreach (double[] sums in (ReadOnlySpan<double[]>)[First, Second, Both, Replayed, InfectedAmongReplayed])
        {
            Array.Clear(sums);
        }
    }

    /// <summary>
    /// Adds nodes that are infected in so many runs on each snapshot. A negative number of nodes takes them away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, double firstRuns, double secondRuns, double nodes = 1)
    {
        First[group] += nodes * firstRuns;
        Second[group] += nodes * secondRuns;
        Both[group] += nodes * firstRuns * secondRuns;
        if (isStochastic && firstRuns > 0)
        {
            Replayed[group] += nodes;
            InfectedAmongReplayed[group] += nodes * secondRuns;
        }
    }

    /// <summary>
    /// Turns sums of runs into sums of shares. Whole numbers up to here make every search agree exactly.
    /// </summary>
    public void DivideBy(double runs)
    {
        if (!isStochastic)
        {
            return;
        }

        for (int group = 0; group < First.Length; group++)
        {
            First[group] /= runs;
            Second[group] /= runs;
            Both[group] /= runs * runs;
            InfectedAmongReplayed[group] /= runs;
        }
    }
}
