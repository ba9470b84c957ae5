using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Spread by distance between the nodes that have a place. A table holds a value for each feature in each band of
/// distance, so the spread around a node is the product of two: one of its neighbours, and one of the parameters.
/// </summary>
internal sealed class LocalRoute
{
    private const int NodesSampledForDensity = 200;

    /// <summary>Added to the neighbours of a typical node, so that on a sparse map far ones do not count as near.</summary>
    private const double FewestNeighbours = 5;

    private static readonly float[] Flat = [.. Enumerable.Repeat(1f, DistanceKernel.BandCount)];

    private readonly LocalField features;
    private readonly int featureCount;
    private readonly int bandCount;
    private readonly float[] typicalCounts = new float[DistanceKernel.BandCount];

    // By node, its neighbours' table without the leading blanks. Two threads may both fill one, and get the same.
    private readonly Floats16[]?[] nearby;

    public LocalRoute(Geography geography, NodeTraits traits)
    {
        Geography = geography;
        Traits = traits;
        featureCount = 2 * traits.TypeNames.Length;
        bandCount = DistanceKernel.BandOf(1.01f * Tree[0].Width * Tree[0].Width) + 1;
        nearby = new Floats16[]?[geography.IsPlaced.Length];
        features = new LocalField(geography, Floats16.Count);
        Array.ForEach(Tree.Order, node => traits.FeaturesOf(node).CopyTo(features.RowOf(node)));
        features.SumAll();

        Floats16 ones = Vector512.Create(traits.Weights([.. traits.TypeNames.Select(_ => 1.0)], shareBySize: 0));
        int stride = 1 + (Tree.Order.Length / NodesSampledForDensity);
        int[] sampled = [.. Tree.Order.Where((_, position) => position % stride == 0)];
        foreach (int neighbour in sampled.SelectMany(geography.Surroundings.Of))
        {
            float count = Vector512.Dot(Vector512.Create<float>(features.Row(Surroundings.ClusterOf(neighbour))), ones);
            typicalCounts[Surroundings.BandOf(neighbour)] += count / sampled.Length;
        }
    }

    public Geography Geography { get; }

    public ClusterTree Tree => Geography.Tree;

    public NodeTraits Traits { get; }

    public bool Reaches(int node) => Geography.IsPlaced[node];

    public Transmission Between(int sender, int receiver) =>
        new(sender, receiver, 0, Route.Local, Geography.Surroundings.BandBetween(sender, receiver));

    /// <summary>The sum of the kernel over the neighbours of a typical node.</summary>
    public double TypicalNeighbours(DistanceKernel kernel) =>
        FewestNeighbours + Enumerable.Range(0, bandCount).Sum(band => typicalCounts[band] * kernel.ByBand[band]);

    /// <summary>The table of a kernel times the weights of the features.</summary>
    public Floats16[] TableOf(DistanceKernel kernel, float[] weights)
    {
        var table = new float[LocalField.Padded(bandCount * featureCount)];
        for (int cell = 0; cell < bandCount * featureCount; cell++)
        {
            table[cell] = kernel.ByBand[cell / featureCount] * weights[cell % featureCount];
        }

        return [.. MemoryMarshal.Cast<float, Floats16>(table)];
    }

    /// <summary>The sum of a table over all the other nodes.</summary>
    public float TotalAround(int node, Floats16[] table)
    {
        Floats16[] around = nearby[node] ??= NearbyOf(node);
        Floats16 sum = default;
        for (int back = around.Length; back > 0; back--)
        {
            sum += around[^back] * table[^back];
        }

        return Vector512.Sum(sum);
    }

    /// <summary>Another node and its band, in proportion to its part of that sum.</summary>
    public (int Node, int Band) Draw(int node, Floats16[] table, SeededRandom random)
    {
        Floats16[] around = nearby[node] ??= NearbyOf(node);
        int skipped = table.Length - around.Length;
        Span<float> amounts = stackalloc float[Math.Max(around.Length, Floats16.Count)];
        float total = 0;
        for (int i = 0; i < around.Length; i++)
        {
            amounts[i] = Vector512.Dot(around[i], table[skipped + i]);
            total += amounts[i];
        }

        int block = random.NextAmong<float>(amounts, total);
        total = amounts[block];
        (around[block] * table[skipped + block]).CopyTo(amounts);
        int lane = random.NextAmong<float>(amounts[..Floats16.Count], total);
        var (band, feature) = Math.DivRem(((skipped + block) * Floats16.Count) + lane, featureCount);
        int[] neighbours = Geography.Surroundings.Of(node);
        int nearer = Rising.CountAtMost<int>(neighbours, Surroundings.Neighbour(0, band));
        return features.Draw(neighbours.AsSpan(nearer), Flat, feature, around[block][lane], random);
    }

    private Floats16[] NearbyOf(int node)
    {
        Span<float> table = stackalloc float[LocalField.Padded(bandCount * featureCount)];

        // Most nodes send nothing, and so need not keep their neighbours.
        foreach (int neighbour in Geography.Surroundings.Find(node, amounts: null, []))
        {
            Span<float> ofCluster = features.Row(Surroundings.ClusterOf(neighbour));
            for (int feature = 0; feature < featureCount; feature++)
            {
                table[(Surroundings.BandOf(neighbour) * featureCount) + feature] += ofCluster[feature];
            }
        }

        return [.. MemoryMarshal.Cast<float, Floats16>(table)[(table.IndexOfAnyExcept(0) / Floats16.Count)..]];
    }
}
