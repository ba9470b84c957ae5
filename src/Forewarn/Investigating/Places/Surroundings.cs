using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// All other placed nodes as seen from one: near ones singly, and far ones in clusters that look small from here. It
/// has about a hundred parts however many nodes there are, so no table of pairs is needed.
/// </summary>
internal sealed class Surroundings
{
    /// <summary>A cluster is opened when it is wider than this multiple of its distance.</summary>
    private const float WidestSeen = 1.5f;

    // Growing a new list for each node cost more than finding its parts.
    [ThreadStatic]
    private static List<Part>? collecting;

    private readonly ArraySegment<Part> parts;
    private readonly int[][] typeCounts;

    // For each reach: each type's mass, and then the upper bound, which is 0 until they are first needed.
    private readonly float[] sums;

    /// <summary>Finds the parts.</summary>
    /// <param name="geography">The places.</param>
    /// <param name="node">The node in the middle.</param>
    /// <param name="typeCounts">
    /// For each type, its number of nodes before each position in the geography's order.
    /// </param>
    /// <param name="store">Where the parts are kept.</param>
    public Surroundings(Geography geography, int node, int[][] typeCounts, Slabs<Part> store)
    {
        List<Part> found = collecting ??= [];
        found.Clear();
        Collect(geography, node, geography.Root!, found);
        parts = store.Add(CollectionsMarshal.AsSpan(found));
        sums = new float[DistanceKernel.Reaches.Length * (typeCounts.Length + 1)];
        this.typeCounts = typeCounts;
    }

    /// <summary>The sum of the kernel over the nodes of a type, taking each cluster to lie at its centre.</summary>
    public double Mass(int reach, int type) => SumsAt(reach)[type];

    /// <summary>No less than the sum of the kernel over all nodes.</summary>
    public double UpperBound(int reach) => SumsAt(reach)[^1];

    /// <summary>Gives each node with chance kernel / <see cref="UpperBound"/>, and otherwise −1.</summary>
    public int Draw(Geography geography, int node, int reach, SeededRandom random)
    {
        float[] kernel = DistanceKernel.ByBand(reach);
        double remaining = random.NextDouble() * UpperBound(reach);
        foreach (Part part in parts.AsSpan())
        {
            float bound = kernel[part.NearestBand];
            remaining -= part.Count * bound;
            if (remaining < 0)
            {
                int other = geography.Order[part.Start + random.Next(part.Count)];
                float actual = kernel[DistanceKernel.BandOf(geography.SquaredDistance(node, other))];
                return other != node && random.Chance(actual / bound) ? other : -1;
            }
        }

        return -1;
    }

    /// <summary>
    /// Adds a multiple of the kernel to every node, as changes from one position in the order to the next.
    /// </summary>
    public void AddKernel(double[] changes, double multiple, int reach)
    {
        float[] kernel = DistanceKernel.ByBand(reach);
        foreach (Part part in parts.AsSpan())
        {
            changes[part.Start] += multiple * kernel[part.CentreBand];
            changes[part.Start + part.Count] -= multiple * kernel[part.CentreBand];
        }
    }

    private static int CountOf(int[] countsBefore, Part part) =>
        countsBefore[part.Start + part.Count] - countsBefore[part.Start];

    private ReadOnlySpan<float> SumsAt(int reach)
    {
        Span<float> ofReach = sums.AsSpan(reach * (typeCounts.Length + 1), typeCounts.Length + 1);
        if (Volatile.Read(ref ofReach[^1]) == 0)
        {
            Sum(DistanceKernel.ByBand(reach), ofReach);
        }

        return ofReach;
    }

    /// <summary>Two threads may both do it, and so each number is written only once it is whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(float[] kernel, Span<float> totals)
    {
        for (int type = 0; type < typeCounts.Length; type++)
        {
            float mass = 0;
            foreach (Part part in parts.AsSpan())
            {
                int count = typeCounts.Length == 1 ? part.Count : CountOf(typeCounts[type], part);
                mass += count * kernel[part.CentreBand];
            }

            totals[type] = mass;
        }

        float bound = 0;
        foreach (Part part in parts.AsSpan())
        {
            bound += part.Count * kernel[part.NearestBand];
        }

        Volatile.Write(ref totals[^1], bound);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Collect(Geography geography, int node, Cluster cluster, List<Part> found)
    {
        Vector3 point = geography.PointOf(node);
        float gap = cluster.SquaredGap(point);
        if (gap > 0 && cluster.SquaredWidth <= WidestSeen * WidestSeen * gap)
        {
            found.Add(new Part(cluster.Start, cluster.Count, gap, Vector3.DistanceSquared(point, cluster.Centre)));
        }
        else if (cluster.Low is not null && cluster.High is not null)
        {
            Collect(geography, node, cluster.Low, found);
            Collect(geography, node, cluster.High, found);
        }
        else if (cluster.SquaredWidth == 0)
        {
            // Holdings that share one place, such as a village's, may be thousands.
            int own = Array.IndexOf(geography.Order, node, cluster.Start, cluster.Count);
            int end = cluster.Start + cluster.Count;
            int gapAt = own < 0 ? end : own;
            found.Add(new Part(cluster.Start, gapAt - cluster.Start, 0, 0));
            found.Add(new Part(Math.Min(end, gapAt + 1), Math.Max(0, end - gapAt - 1), 0, 0));
        }
        else
        {
            for (int position = cluster.Start; position < cluster.Start + cluster.Count; position++)
            {
                int other = geography.Order[position];
                float squared = geography.SquaredDistance(node, other);
                found.Add(new Part(position, other == node ? 0 : 1, squared, squared));
            }
        }
    }

    internal readonly struct Part(int start, int count, float nearestSquared, float centreSquared)
    {
        public int Start { get; } = start;

        public int Count { get; } = count;

        public short NearestBand { get; } = (short)DistanceKernel.BandOf(nearestSquared);

        public short CentreBand { get; } = (short)DistanceKernel.BandOf(centreSquared);
    }
}
