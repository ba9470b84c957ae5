using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Sums <see cref="RunCounts"/> over each class, for all 512 outbreaks. A product of two counts is
/// the sum, over pairs of planes, of the bits that they share times the planes' place values.
/// </summary>
internal sealed unsafe class RunSums
{
    private const int Block = 64;
    private const int FirstSum = 0,
        SecondSum = 1,
        ProductSum = 2,
        ReplayedSum = 3,
        InfectedSum = 4,
        Kinds = 5;

    private readonly LaneClasses classes;
    private readonly int planes;
    private readonly long[] sums;

    public RunSums(LaneClasses classes, Work work)
    {
        (this.classes, planes, sums) = (
            classes,
            classes.Networks[0].RunCounts.Planes,
            new long[classes.Count * Kinds * BitRows.Lanes]
        );
        using var buffers = new Disposables();
        work.For("", classes.Count, _ =>
        {
            LaneCounter[] counters =
            [
                .. Enumerable.Range(0, Kinds * Places).Select(_ => buffers.Add(new LaneCounter())),
            ];
            BitRows scratch = buffers.Add(new BitRows((2 + (2 * planes)) * Block));
            return group =>
            {
                for (int start = classes.Starts[group]; start < classes.Starts[group + 1]; start += Block)
                {
                    Add(start, Math.Min(Block, classes.Starts[group + 1] - start), counters, scratch.Rows);
                }

                Drain(group, counters);
            };
        });
    }

    // Each kind of sum has a counter for every power of two that it can be weighted by.
    private int Places => 2 * planes;

    public void Read(int lane, PairCounts counts)
    {
        for (int group = 0; group < counts.First.Length; group++)
        {
            double Of(int kind) => sums[(((group * Kinds) + kind) * BitRows.Lanes) + lane];
            (counts.First[group], counts.Second[group], counts.Both[group]) = (
                Of(FirstSum),
                Of(SecondSum),
                Of(ProductSum)
            );
            (counts.Replayed[group], counts.InfectedAmongReplayed[group]) = (Of(ReplayedSum), Of(InfectedSum));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int start, int count, LaneCounter[] counters, Bits512* scratch)
    {
        Bits512* replayed = scratch + Block,
            first = replayed + Block,
            second = first + (planes * Block);
        Gather(classes.Networks[0], start, count, first);
        BitRows.Clear(replayed, count);
        for (int p = 0; p < planes; p++)
        {
            Bits512* plane = first + (p * Block);
            counters[(FirstSum * Places) + p].Add(plane, count);
            for (int i = 0; i < count; i++)
            {
                replayed[i] |= plane[i];
            }
        }

        counters[ReplayedSum * Places].Add(replayed, count);
        if (!classes.IsPair)
        {
            return;
        }

        Gather(classes.Networks[1], start, count, second);
        for (int q = 0; q < planes; q++)
        {
            Bits512* plane = second + (q * Block);
            counters[(SecondSum * Places) + q].Add(plane, count);
            counters[(InfectedSum * Places) + q].AddShared(replayed, plane, count, scratch);
            for (int p = 0; p < planes; p++)
            {
                counters[(ProductSum * Places) + p + q].AddShared(first + (p * Block), plane, count, scratch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(LaneNetwork network, int start, int count, Bits512* byPlane)
    {
        for (int i = 0; i < count; i++)
        {
            Bits512* own = network.RunCounts.PlanesOf(network.RowOf[classes.Nodes[start + i]]);
            for (int plane = 0; plane < planes; plane++)
            {
                byPlane[(plane * Block) + i] = own[plane];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(int group, LaneCounter[] counters)
    {
        Span<int> counts = new int[BitRows.Lanes];
        for (int i = 0; i < counters.Length; i++)
        {
            counters[i].Drain(counts);
            Span<long> total = sums.AsSpan(((group * Kinds) + (i / Places)) * BitRows.Lanes, BitRows.Lanes);
            for (int lane = 0, place = i % Places; lane < total.Length; lane++)
            {
                total[lane] += (long)counts[lane] << place;
            }
        }
    }
}
