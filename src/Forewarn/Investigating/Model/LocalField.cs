using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// For every cluster of places and every step, a sum over its nodes, such as what they send. The sum that the kernel
/// weighs around a node then costs one pass over its clusters, for sixteen steps at once.
/// </summary>
internal sealed class LocalField
{
    /// <summary>The steps in one pass. As many before the first step, and after the last, may be read.</summary>
    public const int Window = 16;

    private readonly ClusterTree tree;
    private readonly int steps;
    private readonly int stride;
    private readonly float[] values;
    private readonly bool[] isStale;

    public LocalField(ClusterTree tree, int steps)
    {
        this.tree = tree;
        this.steps = steps;
        isStale = new bool[tree.Count];
        stride = (steps + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        values = new float[((long)tree.Count * stride) + (2 * Window)];
    }

    /// <summary>One node's values, by step, to be written. The sums follow when they are asked to.</summary>
    public Span<float> RowOf(int node) => Row(tree.LeafOf(node))[..steps];

    /// <summary>Makes the sums anew that hold any of these nodes.</summary>
    public void SumAbove(ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            for (
                int cluster = tree.WholeOf(tree.LeafOf(node));
                cluster >= 0 && !isStale[cluster];
                cluster = tree.WholeOf(cluster)
            )
            {
                isStale[cluster] = true;
            }
        }

        for (int cluster = isStale.Length; (cluster = isStale.AsSpan(0, cluster).LastIndexOf(true)) >= 0; )
        {
            isStale[cluster] = false;
            SumHalves(cluster, 0, stride);
        }
    }

    /// <summary>After a change of one node's row between two steps. Sums are made anew, so that no rounding builds up.</summary>
    public void SumAbove(int node, int from, int end)
    {
        for (int cluster = tree.WholeOf(tree.LeafOf(node)); cluster >= 0; cluster = tree.WholeOf(cluster))
        {
            SumHalves(cluster, from, Math.Min(end, steps));
        }
    }

    /// <summary>
    /// Fills in the weighed sums around a node, from a step on and in whole windows. What it gives for a step outside
    /// the clock means nothing.
    /// </summary>
    public void Gather(int node, float[] kernel, int from, Span<float> into)
    {
        int[] around = tree.Around(node);
        for (int offset = 0; offset < into.Length; offset += Window)
        {
            ReadOnlySpan<float> shifted = values.AsSpan(Window + from + offset);
            Vector256<float> low = default;
            Vector256<float> high = default;
            foreach (int neighbour in around)
            {
                ref float row = ref MemoryMarshal.GetReference(
                    shifted.Slice(ClusterTree.ClusterOf(neighbour) * stride, Window)
                );
                var weight = Vector256.Create(kernel[ClusterTree.BandOf(neighbour)]);
                low += weight * Vector256.LoadUnsafe(ref row);
                high += weight * Vector256.LoadUnsafe(ref row, Window / 2);
            }

            low.CopyTo(into[offset..]);
            high.CopyTo(into[(offset + (Window / 2))..]);
        }
    }

    /// <summary>Another node and its band, in proportion to its part of the gathered total of a step, which is above 0.</summary>
    public (int Node, int Band) Draw(int node, float[] kernel, int step, double total, SeededRandom random) =>
        tree.Draw(node, kernel, values.AsSpan(Window + step), stride, total, random);

    /// <summary>The length that holds so many steps in whole windows.</summary>
    public static int Padded(int steps) => (Math.Max(0, steps) + Window - 1) / Window * Window;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Row(int cluster) => values.AsSpan(Window + (cluster * stride), stride);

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
