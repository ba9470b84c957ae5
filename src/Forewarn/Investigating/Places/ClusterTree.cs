using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The nodes of a cluster, as a stretch of the tree's order, with their centre and the box around them.</summary>
internal readonly record struct Cluster(int Start, int Count, Vector3 Centre, Vector3 Least, Vector3 Most, int Whole)
{
    public float Width { get; } = Vector3.Distance(Least, Most);

    public float SquaredGap(Vector3 point) => Vector3.DistanceSquared(point, Vector3.ClampNative(point, Least, Most));
}

/// <summary>Nodes in clusters that are halved down to single ones. The first holds all, and each precedes its halves.</summary>
internal sealed class ClusterTree
{
    private readonly Vector3[] points;
    private readonly Cluster[] clusters;
    private readonly int[] leaves;

    /// <summary>The points are by node, in kilometres.</summary>
    public ClusterTree(Vector3[] points, IEnumerable<int> nodes)
    {
        this.points = points;
        Order = [.. nodes];
        leaves = new int[points.Length];
        clusters = new Cluster[Math.Max(0, (2 * Order.Length) - 1)];
        if (Order.Length > 0)
        {
            Split(number: 0, start: 0, Order.Length, whole: -1);
        }
    }

    public int[] Order { get; }

    public int Count => clusters.Length;

    public ref readonly Cluster this[int cluster] => ref clusters[cluster];

    /// <summary>The only node of a cluster, or −1 when it has halves.</summary>
    public int NodeOf(int cluster) => clusters[cluster].Count == 1 ? Order[clusters[cluster].Start] : -1;

    /// <summary>The cluster that holds just this node.</summary>
    public int LeafOf(int node) => leaves[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Low, int High) HalvesOf(int cluster) => (cluster + 1, cluster + (2 * clusters[cluster + 1].Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HalfWith(int cluster, int node)
    {
        var (low, high) = HalvesOf(cluster);
        return leaves[node] < high ? low : high;
    }

    /// <summary>Shows the nodes within a squared distance. Each is answered with the squared distance that still counts.</summary>
    public float Search(Vector3 point, float squaredKm, Func<int, float> see, int cluster = 0)
    {
        if (Count == 0 || clusters[cluster].SquaredGap(point) > squaredKm)
        {
            return squaredKm;
        }

        if (NodeOf(cluster) is >= 0 and int node)
        {
            return see(node);
        }

        var (low, high) = HalvesOf(cluster);
        int nearer = clusters[low].SquaredGap(point) <= clusters[high].SquaredGap(point) ? low : high;
        return Search(point, Search(point, squaredKm, see, nearer), see, low + high - nearer);
    }

    /// <summary>−1 when there is no node.</summary>
    public int NearestTo(Vector3 point)
    {
        int nearest = -1;
        Search(point, float.PositiveInfinity, node =>
        {
            nearest = node;
            return float.BitDecrement(Vector3.DistanceSquared(point, points[node]));
        });
        return nearest;
    }

    private void Split(int number, int start, int count, int whole)
    {
        Span<int> nodes = Order.AsSpan(start, count);
        Vector3 least = points[nodes[0]];
        Vector3 most = least;
        Vector3 centre = default;
        foreach (int node in nodes)
        {
            least = Vector3.MinNative(least, points[node]);
            most = Vector3.MaxNative(most, points[node]);
            centre += points[node] / count;
        }

        clusters[number] = new Cluster(start, count, centre, least, most, whole);
        if (count == 1)
        {
            leaves[nodes[0]] = number;
            return;
        }

        int low = Partition(nodes, least, most);
        Split(number + 1, start, low, number);
        Split(number + (2 * low), start + low, count - low, number);
    }

    /// <summary>Brings the lower half of the box's longest side to the front, and counts it. One spot is halved as it is.</summary>
    private int Partition(Span<int> nodes, Vector3 least, Vector3 most)
    {
        Vector3 extent = most - least;
        int axis = extent.X >= extent.Y ? 0 : 1;
        axis = extent.Z > extent[axis] ? 2 : axis;
        float middle = (least[axis] + most[axis]) / 2;
        int low = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            if (points[nodes[i]][axis] < middle)
            {
                (nodes[low], nodes[i]) = (nodes[i], nodes[low]);
                low++;
            }
        }

        return low > 0 ? low : nodes.Length / 2;
    }
}
