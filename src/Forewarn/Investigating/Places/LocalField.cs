using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// For every cluster of places and every step, a sum over its nodes, such as what they send. The sum that the kernel
/// weighs around a node then costs one pass over its clusters, for sixteen steps at once. Only the clusters that hold
/// a written node have a row, so its size follows the outbreak and not the map.
/// </summary>
internal sealed class LocalField(Geography geography, int steps)
{
    /// <summary>The steps in one pass. Fewer than that may be read after the last step.</summary>
    public const int Window = 16;

    private readonly ClusterTree tree = geography.Tree;
    private readonly int stride = Padded(steps);

    // By cluster, where its row starts. The first row stays blank, for those that have none.
    private readonly int[] starts = new int[geography.Tree.Count];

    // Those with a row, each after the cluster of which it is a half.
    private readonly List<int> written = [];
    private float[] values = new float[64 * Padded(steps)];

    /// <summary>The length that holds so many steps in whole windows.</summary>
    public static int Padded(int steps) => (Math.Max(0, steps) + Window - 1) / Window * Window;

    public void Clear()
    {
        values.AsSpan(stride, written.Count * stride).Clear();
        written.ForEach(cluster => starts[cluster] = 0);
        written.Clear();
    }

    /// <summary>A cluster's sums, by step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int cluster) => values.AsSpan(starts[cluster], stride);

    /// <summary>One node's values, by step, to be written. The sums follow when they are asked to.</summary>
    public Span<float> RowOf(int node)
    {
        AddRow(tree.LeafOf(node));
        return Row(tree.LeafOf(node))[..steps];
    }

    public void SumAll()
    {
        for (int place = written.Count - 1; place >= 0; place--)
        {
            if (tree.NodeOf(written[place]) < 0)
            {
                SumHalves(written[place], 0, steps);
            }
        }
    }

    /// <summary>After a change of one node's row between two steps. Sums are made anew, so that no rounding builds up.</summary>
    public void SumAbove(int node, int from, int end)
    {
        for (int cluster = tree[tree.LeafOf(node)].Whole; cluster >= 0; cluster = tree[cluster].Whole)
        {
            SumHalves(cluster, from, Math.Min(end, steps));
        }
    }

    /// <summary>
    /// Fills in the weighed sums around a node, from a step on and in whole windows. What it gives for a step after
    /// the last means nothing.
    /// </summary>
    public void Gather(int node, float[] kernel, int from, Span<float> into)
    {
        int[] around = geography.Surroundings.Of(node);
        Span<Floats16> windows = MemoryMarshal.Cast<float, Floats16>(into);
        for (int window = 0; window < windows.Length; window++)
        {
            windows[window] = Sum(around, starts, kernel, values.AsSpan(from + (window * Window)));
        }
    }

    /// <summary>A node of some neighbours and its band, in proportion to its part of their weighed total on a step.</summary>
    public (int Node, int Band) Draw(
        ReadOnlySpan<int> around,
        float[] kernel,
        int step,
        float total,
        SeededRandom random
    )
    {
        float AmountOf(int cluster) => values[starts[cluster] + step];

        float left = (float)random.NextDouble() * total;
        int chosen = 0;
        for (int place = 0; place < around.Length && left >= 0; place++)
        {
            float amount = AmountOf(Surroundings.ClusterOf(around[place]));
            chosen = amount > 0 ? around[place] : chosen;
            left -= amount * kernel[Surroundings.BandOf(around[place])];
        }

        int cluster = Surroundings.ClusterOf(chosen);
        while (tree[cluster].Count > 1)
        {
            var (low, high) = tree.HalvesOf(cluster);
            cluster = random.NextDouble() * AmountOf(cluster) < AmountOf(low) ? low : high;
        }

        return (tree.NodeOf(cluster), Surroundings.BandOf(chosen));
    }

    private static Floats16 Sum(int[] around, int[] starts, float[] kernel, ReadOnlySpan<float> values)
    {
        Floats16 sums = default;
        foreach (int neighbour in around)
        {
            ReadOnlySpan<float> row = values.Slice(starts[Surroundings.ClusterOf(neighbour)], Window);
            sums += Vector512.Create(row) * kernel[Surroundings.BandOf(neighbour)];
        }

        return sums;
    }

    private void AddRow(int cluster)
    {
        if (cluster < 0 || starts[cluster] > 0)
        {
            return;
        }

        AddRow(tree[cluster].Whole);
        written.Add(cluster);
        starts[cluster] = written.Count * stride;
        if (starts[cluster] + stride + Window > values.Length)
        {
            Array.Resize(ref values, 2 * values.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumHalves(int cluster, int from, int end)
    {
        var (low, high) = tree.HalvesOf(cluster);
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(Row(cluster));
        Span<Vector<float>> ofLow = MemoryMarshal.Cast<float, Vector<float>>(Row(low));
        Span<Vector<float>> ofHigh = MemoryMarshal.Cast<float, Vector<float>>(Row(high));
        for (int i = from / Vector<float>.Count; i * Vector<float>.Count < end; i++)
        {
            sums[i] = ofLow[i] + ofHigh[i];
        }
    }
}
