using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Sums <see cref="RunCounts"/> over each class, for all 512 outbreaks. A product of two counts is
/// the sum, over pairs of planes, of the bits that they share times the planes' place values.
/// </summary>
internal sealed unsafe class RunSums
{
    private const int Block = 64;
    private const int FirstSum = 0, SecondSum = 1, ProductSum = 2, ReplayedSum = 3, InfectedSum = 4, Kinds = 5;

    private readonly RunCounts first;
    private readonly RunCounts? second;
    private readonly long[] sums;

    public RunSums(RunCounts first, RunCounts? second, int[] classStarts, Work work)
    {
        (this.first, this.second, sums) = (first, second, new long[(classStarts.Length - 1) * Kinds * LaneRows.Lanes]);
        using var buffers = new Disposables();
        work.For("", classStarts.Length - 1, _ =>
        {
            LaneCounter[] counters = [.. Enumerable.Range(0, Kinds * Places).Select(_ => buffers.Add(new LaneCounter()))];
            LaneRows scratch = buffers.Add(new LaneRows(2 * Block));
            return group =>
            {
                for (int start = classStarts[group]; start < classStarts[group + 1]; start += Block)
                {
                    Add(start, Math.Min(Block, classStarts[group + 1] - start), counters, scratch.Rows);
                }

                Drain(group, counters);
            };
        });
    }

    // Each kind of sum has a counter for every power of two that it can be weighted by.
    private int Places => 2 * first.Planes;

    public void Read(int lane, PairCounts counts)
    {
        for (int group = 0; group < counts.First.Length; group++)
        {
            double Of(int kind) => sums[(((group * Kinds) + kind) * LaneRows.Lanes) + lane];
            (counts.First[group], counts.Second[group], counts.Both[group]) = (Of(FirstSum), Of(SecondSum), Of(ProductSum));
            (counts.Replayed[group], counts.InfectedAmongReplayed[group]) = (Of(ReplayedSum), Of(InfectedSum));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int start, int count, LaneCounter[] counters, Lane* scratch)
    {
        Lane* replayed = scratch + Block;
        LaneRows.Clear(replayed, count);
        for (int p = 0; p < first.Planes; p++)
        {
            Lane* plane = first.Plane(p) + start;
            counters[(FirstSum * Places) + p].Add(plane, count);
            for (int i = 0; i < count; i++)
            {
                replayed[i] |= plane[i];
            }
        }

        counters[ReplayedSum * Places].Add(replayed, count);
        for (int q = 0; second is not null && q < second.Planes; q++)
        {
            Lane* plane = second.Plane(q) + start;
            counters[(SecondSum * Places) + q].Add(plane, count);
            counters[(InfectedSum * Places) + q].AddShared(replayed, plane, count, scratch);
            for (int p = 0; p < first.Planes; p++)
            {
                counters[(ProductSum * Places) + p + q].AddShared(first.Plane(p) + start, plane, count, scratch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(int group, LaneCounter[] counters)
    {
        Span<int> counts = new int[LaneRows.Lanes];
        for (int i = 0; i < counters.Length; i++)
        {
            counters[i].Drain(counts);
            Span<long> total = sums.AsSpan(((group * Kinds) + (i / Places)) * LaneRows.Lanes, LaneRows.Lanes);
            for (int lane = 0, place = i % Places; lane < total.Length; lane++)
            {
                total[lane] += (long)counts[lane] << place;
            }
        }
    }
}
