using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>For one loyalty status, how many nodes of each degree had it and how many kept it.</summary>
internal sealed class TransitionTally
{
    private (long Nodes, long Kept)[] byDegree = new (long, long)[64];

    /// <summary>The degrees that occur, in order.</summary>
    public IEnumerable<(int Degree, long Nodes, long Kept)> Degrees =>
        byDegree.Select((count, degree) => (degree, count.Nodes, count.Kept)).Where(row => row.Nodes > 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int degree, bool kept)
    {
        if (degree >= byDegree.Length)
        {
            Array.Resize(ref byDegree, 2 * degree);
        }

        byDegree[degree].Nodes++;
        byDegree[degree].Kept += kept ? 1 : 0;
    }

    /// <summary>Least squares of "kept" on ln k with one point per node, or null if the status never occurs.</summary>
    public TransitionLine? Fit()
    {
        double nodes = 0;
        double meanLog = 0;
        double meanKept = 0;
        double spread = 0;
        double covariance = 0;
        int degrees = 0;
        for (int degree = 1; degree < byDegree.Length; degree++)
        {
            nodes += byDegree[degree].Nodes;
            meanLog += byDegree[degree].Nodes * Math.Log(degree);
            meanKept += byDegree[degree].Kept;
            degrees += byDegree[degree].Nodes > 0 ? 1 : 0;
        }

        if (degrees == 0)
        {
            return null;
        }

        meanLog = meanLog / nodes;
        meanKept = meanKept / nodes;
        for (int degree = 1; degree < byDegree.Length; degree++)
        {
            double offset = Math.Log(degree) - meanLog;
            spread += byDegree[degree].Nodes * offset * offset;
            covariance += offset * (byDegree[degree].Kept - (byDegree[degree].Nodes * meanKept));
        }

        double slope = degrees > 1 ? covariance / spread : 0;
        return new TransitionLine(meanKept - (slope * meanLog), slope);
    }
}
