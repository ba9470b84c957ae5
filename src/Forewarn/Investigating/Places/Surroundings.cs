using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The places as each node sees them: near ones singly, and far ones in clusters. Two clusters that are narrow for
/// their distance count as two points, so a sum over all places costs some two hundred terms, however large the map.
/// Two nodes see each other at the same distance (a well-separated pair decomposition).
/// </summary>
internal sealed class Surroundings(ClusterTree tree, int nodeCount)
{
    /// <summary>Two clusters count as points when their diagonals together are at most this multiple of their distance.</summary>
    private const float WidestShare = 1.3f;

    /// <summary>So do two that are narrower than this, such as the holdings of one postcode.</summary>
    private const float NarrowKm = 0.05f;

    private const int ClusterBits = 24;

    // Found when first needed. Two threads may both find them, and get the same.
    private readonly int[]?[] byNode = new int[]?[nodeCount];

    /// <summary>A neighbour is a cluster and its band of distance in one number, by which the nearest come first.</summary>
    public static int Neighbour(int cluster, int band) => (band << ClusterBits) | cluster;

    public static int ClusterOf(int neighbour) => neighbour & ((1 << ClusterBits) - 1);

    public static int BandOf(int neighbour) => neighbour >> ClusterBits;

    /// <summary>The neighbours that hold every other place once, in order.</summary>
    public int[] Of(int node) => byNode[node] ??= [.. Find(node, amounts: null, []).Order()];

    /// <summary>Fills a list with them in no order, and without those whose amount, by cluster, is 0.</summary>
    public List<int> Find(int node, float[]? amounts, List<int> found)
    {
        void Visit(int own, int far)
        {
            if (amounts?[far] == 0)
            {
                return;
            }

            if (AreApart(own, far, out float squaredKm))
            {
                found.Add(Neighbour(far, DistanceKernel.BandOf(squaredKm)));
            }
            else if (IsWider(own, far))
            {
                Visit(tree.HalfWith(own, node), far);
            }
            else
            {
                Visit(own, tree.HalvesOf(far).Low);
                Visit(own, tree.HalvesOf(far).High);
            }
        }

        found.Clear();
        for (int cluster = 0; tree[cluster].Count > 1; cluster = tree.HalfWith(cluster, node))
        {
            var (low, high) = tree.HalvesOf(cluster);
            int own = tree.HalfWith(cluster, node);
            Visit(own, low + high - own);
        }

        return found;
    }

    /// <summary>The band in which two nodes see each other.</summary>
    public int BandBetween(int node, int other)
    {
        int own = 0;
        int far = 0;
        float squaredKm;
        while (own == far || !AreApart(own, far, out squaredKm))
        {
            bool isShared = own == far;
            bool isOwnWider = IsWider(own, far);
            own = isShared || isOwnWider ? tree.HalfWith(own, node) : own;
            far = isShared || !isOwnWider ? tree.HalfWith(far, other) : far;
        }

        return DistanceKernel.BandOf(squaredKm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWider(int one, int other) =>
        tree[one].Width > tree[other].Width || (tree[one].Width == tree[other].Width && one < other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreApart(int one, int other, out float squaredKm)
    {
        squaredKm = Vector3.DistanceSquared(tree[one].Centre, tree[other].Centre);
        float width = tree[one].Width + tree[other].Width;
        return width * width <= Math.Max(NarrowKm * NarrowKm, WidestShare * WidestShare * squaredKm);
    }
}
