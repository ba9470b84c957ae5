using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// All placed nodes as seen from a few that lie close together, in rings by distance. On a large map it stands in for
/// their <see cref="Surroundings"/>, of which there would be too many for the cache.
/// </summary>
internal sealed class Neighbourhood
{
    private const int MostNodes = 24;
    private const float WidestInKm = 8;

    /// <summary>A cluster is opened when it is wider than this multiple of its distance.</summary>
    private const float WidestSeen = 1.2f;

    // A ring is about a fifth of its distance wide. The first takes in all that is nearer, and the last all beyond.
    private const int BandsInRing = 4;
    private const int RingCount = 48;
    private static readonly int FirstBand = DistanceKernel.BandOf(0.25f * 0.25f);
    private static readonly float[]?[] HighestKernels = new float[]?[DistanceKernel.Reaches.Length];

    private readonly Geography geography;
    private readonly Cluster own;
    private Part[]? parts;
    private Rings<float> nodesInRing;
    private Rings<int> firstPartOfRing;

    private Neighbourhood(Geography geography, Cluster own)
    {
        this.geography = geography;
        this.own = own;
    }

    /// <summary>By node. One that has few others near it, or shares its place with many, has none.</summary>
    public static Neighbourhood?[] Of(Geography geography)
    {
        var byNode = new Neighbourhood?[geography.IsPlaced.Length];
        Visit(geography.Root);
        return byNode;

        void Visit(Cluster? cluster)
        {
            if (cluster is { Count: <= MostNodes, SquaredWidth: <= WidestInKm * WidestInKm })
            {
                var shared = new Neighbourhood(geography, cluster);
                foreach (int node in geography.Order.AsSpan(cluster.Start, cluster.Count))
                {
                    byNode[node] = shared;
                }
            }
            else if (cluster is not null)
            {
                Visit(cluster.Low);
                Visit(cluster.High);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch()
    {
        const int RingsInLine = CpuCache.LineBytes / sizeof(float);
        for (int ring = 0; ring < RingCount; ring += RingsInLine)
        {
            CpuCache.Prefetch<float>(nodesInRing, ring);
            CpuCache.Prefetch<int>(firstPartOfRing, ring);
        }
    }

    /// <summary>No less than the sum of the kernel over all nodes, from any of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double UpperBound(int reach)
    {
        _ = Parts();
        ReadOnlySpan<float> highest = HighestKernel(reach);
        ReadOnlySpan<float> counts = nodesInRing;

        // Four wide on every processor, so that all round alike.
        Vector4 sums = default;
        for (int ring = 0; ring < RingCount; ring += 4)
        {
            sums += new Vector4(counts[ring..]) * new Vector4(highest[ring..]);
        }
        return (double)sums.X + sums.Y + sums.Z + sums.W;
    }

    /// <summary>Gives each node with chance kernel / <see cref="UpperBound"/>, and otherwise −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Draw(int node, int reach, double upperBound, SeededRandom random)
    {
        Part[] all = Parts();
        float[] highest = HighestKernel(reach);
        double remaining = random.NextDouble() * upperBound;
        for (int ring = 0; ring < RingCount; ring++)
        {
            remaining -= nodesInRing[ring] * highest[ring];
            if (remaining >= 0)
            {
                continue;
            }
            int index = random.Next((int)nodesInRing[ring]);
            int part = firstPartOfRing[ring];
            for (; index >= all[part].Count; part++)
            {
                index -= all[part].Count;
            }
            var (other, point) = geography.InOrder[all[part].Start + index];
            int band = DistanceKernel.BandOf(Vector3.DistanceSquared(geography.PointOf(node), point));
            return random.NextDouble() * highest[ring] < DistanceKernel.ByBand(reach)[band] && other != node
                ? other
                : -1;
        }
        return -1;
    }

    /// <summary>As <see cref="Surroundings.AddKernel"/> does, for one of its own nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddKernel(int node, double[] changes, double multiple, int reach)
    {
        float[] kernel = DistanceKernel.ByBand(reach);
        Vector3 from = geography.PointOf(node);
        foreach (ref readonly Part part in Parts().AsSpan())
        {
            if (!part.IsNear)
            {
                Add(part.Start, part.Count, part.Centre);
                continue;
            }
            for (int position = part.Start; position < part.Start + part.Count; position++)
            {
                var (other, point) = geography.InOrder[position];
                Add(position, other == node ? 0 : 1, point);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int start, int count, Vector3 point)
        {
            double amount = multiple * kernel[DistanceKernel.BandOf(Vector3.DistanceSquared(from, point))];
            changes[start] += amount;
            changes[start + count] -= amount;
        }
    }

    /// <summary>By ring, the kernel at its inner edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float[] HighestKernel(int reach) => HighestKernels[reach] ??= TableOfHighest(reach);

    private static float[] TableOfHighest(int reach) =>
        [
            .. Enumerable
                .Range(0, RingCount)
                .Select(ring => DistanceKernel.ByBand(reach)[ring == 0 ? 0 : FirstBand + (ring * BandsInRing)]),
        ];

    /// <summary>In order of ring. Two threads may both find them, and get the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Part[] Parts() => Volatile.Read(ref parts) ?? FindParts();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Part[] FindParts()
    {
        List<Part> found = new(256);
        Collect(geography.Root!, found);
        Rings<float> nodes = default;
        Rings<int> ends = default;
        foreach (Part part in found)
        {
            nodes[part.Ring] += part.Count;
            ends[part.Ring]++;
        }
        for (int ring = 1; ring < RingCount; ring++)
        {
            ends[ring] += ends[ring - 1];
        }
        var sorted = new Part[found.Count];
        foreach (Part part in found)
        {
            ends[part.Ring]--;
            sorted[ends[part.Ring]] = part;
        }
        nodesInRing = nodes;
        firstPartOfRing = ends;
        Volatile.Write(ref parts, sorted);
        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Cluster cluster, List<Part> found)
    {
        float gap = cluster.SquaredGap(own);
        bool isNear = gap == 0 || cluster.SquaredWidth > WidestSeen * WidestSeen * gap;
        if (isNear && cluster.Low is not null && cluster.High is not null)
        {
            Collect(cluster.Low, found);
            Collect(cluster.High, found);
            return;
        }
        int ring = Math.Clamp((DistanceKernel.BandOf(gap) - FirstBand) / BandsInRing, 0, RingCount - 1);
        found.Add(new Part(cluster.Start, cluster.Count, cluster.Centre, (byte)ring, isNear));
    }

    /// <summary>A cluster. The nodes of a near one do not look as if they lay at its centre.</summary>
    private readonly record struct Part(int Start, int Count, Vector3 Centre, byte Ring, bool IsNear);

    [InlineArray(RingCount)]
    private struct Rings<T>
    {
        private T first;
    }
}
