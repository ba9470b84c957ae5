using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The tally for deterministic outbreaks, which have one bit each. It counts the first snapshot alone, or all three kinds.</summary>
internal sealed unsafe class BitTally(int classCount, int kinds) : ILaneTally, IDisposable
{
    // Padded, so that reading one lane of every class does not keep hitting one cache set.
    private const int Stride = LaneRows.Lanes + 16;

    private readonly LaneCounter[] counters = [.. Enumerable.Range(0, kinds).Select(_ => new LaneCounter())];
    private readonly int[] totals = new int[kinds * classCount * Stride];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Lane* first, Lane* second, Lane* scratch, int count)
    {
        counters[0].Add(first, count);
        if (kinds > 1)
        {
            for (int i = 0; i < count; i++)
            {
                scratch[i] = first[i] & second[i];
            }

            counters[1].Add(second, count);
            counters[2].Add(scratch, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndClass(int group)
    {
        for (int kind = 0; kind < kinds; kind++)
        {
            counters[kind].Drain(totals.AsSpan(((kinds * group) + kind) * Stride, LaneRows.Lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int outbreak, PairCounts counts)
    {
        double[] first = counts.First, second = counts.Second, both = counts.Both;
        for (int group = 0, place = outbreak; group < first.Length; group++, place += kinds * Stride)
        {
            first[group] = totals[place];
            second[group] = kinds > 1 ? totals[place + Stride] : 0;
            both[group] = kinds > 1 ? totals[place + (2 * Stride)] : 0;
        }
    }

    public void Dispose() => Array.ForEach(counters, counter => counter.Dispose());
}
