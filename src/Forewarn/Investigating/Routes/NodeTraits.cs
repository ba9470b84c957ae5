using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Each node's type and size, as sixteen features: for each of eight types, 1 and the relative root of the size. How
/// readily a node catches or passes on local spread is linear in them, so a cluster's is known from their sums.
/// </summary>
internal sealed class NodeTraits
{
    public const int MostTypes = 8;

    /// <summary>Keeps one vast holding, or a slip of the pen, from deciding everything around it.</summary>
    private const double LargestRelativeRoot = 6;

    private readonly byte[] types;
    private readonly float[] relativeRoots;

    /// <summary>The commonest types among the nodes are kept apart, and all others share the last.</summary>
    public NodeTraits(int[] nodes, int nodeCount, string?[]? typeNames, double[]? sizes)
    {
        types = new byte[nodeCount];
        List<string> common =
        [
            .. nodes
                .Select(node => typeNames?[node])
                .OfType<string>()
                .CountBy(type => type)
                .OrderByDescending(type => type.Value)
                .ThenBy(type => type.Key, StringComparer.Ordinal)
                .Take(MostTypes - 1)
                .Select(type => type.Key),
        ];
        foreach (int node in nodes)
        {
            int index = typeNames?[node] is string type ? common.IndexOf(type) : -1;
            types[node] = (byte)(index < 0 ? common.Count : index);
        }

        bool hasOthers = nodes.Any(node => types[node] == common.Count);
        TypeNames = hasOthers ? [.. common, "other"] : [.. common];

        double meanRoot = nodes.Where(node => sizes?[node] >= 0).Average(node => (double?)Math.Sqrt(sizes![node])) ?? 0;
        HasSizes = meanRoot > 0;
        relativeRoots = new float[nodeCount];
        foreach (int node in nodes)
        {
            bool isGiven = HasSizes && sizes![node] >= 0;
            relativeRoots[node] = isGiven
                ? (float)Math.Min(LargestRelativeRoot, Math.Sqrt(sizes![node]) / meanRoot)
                : 1;
            Mean += FeaturesOf(node) / nodes.Length;
        }
    }

    public string[] TypeNames { get; }

    public bool HasSizes { get; }

    /// <summary>The features of the average node.</summary>
    public Floats16 Mean { get; }

    public Floats16 FeaturesOf(int node) =>
        Floats16.Zero.WithElement(2 * types[node], 1).WithElement((2 * types[node]) + 1, relativeRoots[node]);

    /// <summary>The product of a node's features with these sixteen weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weigh(int node, float[] weights) =>
        weights[2 * types[node]] + (weights[(2 * types[node]) + 1] * relativeRoots[node]);

    /// <summary>What the average node of a type gets from these weights.</summary>
    public double MultipleOf(int type, float[] weights) =>
        weights[2 * type] + (weights[(2 * type) + 1] * Mean[(2 * type) + 1] / Mean[2 * type]);

    /// <summary>The weights for these multiples by type and this share that goes by size. The average node gets 1.</summary>
    public float[] Weights(ReadOnlySpan<double> multiples, double shareBySize)
    {
        var weights = new float[Floats16.Count];
        for (int type = 0; type < TypeNames.Length; type++)
        {
            weights[2 * type] = (float)(multiples[type] * (1 - shareBySize));
            weights[(2 * type) + 1] = (float)(multiples[type] * shareBySize);
        }

        Floats16 unscaled = Vector512.Create(weights);
        (unscaled / Vector512.Dot(unscaled, Mean)).CopyTo(weights);
        return weights;
    }
}
