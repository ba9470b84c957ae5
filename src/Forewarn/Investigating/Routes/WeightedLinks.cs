using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Each node's known links in one direction, with their partners, to be drawn in proportion to their rates.</summary>
internal sealed class WeightedLinks(Groups groups, int[] partners, Func<int, float> rateOn, int nodeCount)
{
    // Filled when first needed, as an outbreak reaches few nodes. Two threads may both fill one, and get the same.
    private readonly AliasTable<(int Link, int Partner)>[] tables = new AliasTable<(int, int)>[nodeCount];

    /// <summary>By node, the sum of its links' rates.</summary>
    public float[] Totals { get; } =
    [.. Enumerable.Range(0, nodeCount).Select(node => groups[node].ToArray().Sum(rateOn))];

    /// <summary>The node must have a link with a rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Link, int Partner) Draw(int node, SeededRandom random)
    {
        if (!tables[node].IsFilled)
        {
            tables[node] = TableOf([.. groups[node]]);
        }

        return tables[node].Draw(random);
    }

    private AliasTable<(int, int)> TableOf(int[] links) =>
        new(Array.ConvertAll(links, link => (link, partners[link])), Array.ConvertAll(links, rateOn.Invoke));
}
