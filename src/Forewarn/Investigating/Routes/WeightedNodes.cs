using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Nodes that can be drawn in proportion to a weight. The weights are by node, and may be 0.</summary>
internal sealed class WeightedNodes(float[] weights)
{
    private AliasTable<int> table;

    public double Total { get; } = weights.Sum(weight => (double)weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(int node) => Total > 0 ? weights[node] / Total : 0;

    /// <summary>The total must be above 0.</summary>
    public int Draw(SeededRandom random)
    {
        if (!table.IsFilled)
        {
            // Nodes without weight are left out, so that those first seen after today change no draw.
            int[] nodes = [.. Enumerable.Range(0, weights.Length).Where(node => weights[node] > 0)];
            table = new AliasTable<int>(nodes, Array.ConvertAll(nodes, node => weights[node]));
        }

        return table.Draw(random);
    }
}
