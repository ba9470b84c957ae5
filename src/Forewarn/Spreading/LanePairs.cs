using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The bit-parallel path of <see cref="OutbreakPairs"/>.</summary>
internal sealed unsafe class LanePairs
{
    // Padded, so that reading one lane of every class does not keep hitting one cache set.
    private const int Stride = LaneRows.Lanes + 16;
    private const int Gathered = 4 * LaneCounter.Block;

    private readonly LaneNetwork first;
    private readonly LaneNetwork second;
    private readonly int steps;
    private readonly int[] classStarts;
    private readonly (int First, int Second)[] rowsByClass;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LanePairs(Snapshot earlier, Snapshot later, int[] classOf, int classCount, int steps)
    {
        (first, second, this.steps) = (earlier.Lanes, later.Lanes, steps);
        classStarts = new int[classCount + 1];
        var keys = new ulong[classOf.Length];
        for (int node = 0; node < classOf.Length; node++)
        {
            bool counted = classOf[node] >= 0 && (earlier.Roles[node] | later.Roles[node]) != 0;
            keys[node] = ((ulong)(counted ? classOf[node] : classCount) << 33) | (uint)first.RowOf[node];
            classStarts[counted ? classOf[node] + 1 : 0] += counted ? 1 : 0;
        }

        Adjacency.Accumulate(classStarts);
        int[] order = RadixSort.Order(keys);
        rowsByClass = new (int, int)[classStarts[^1]];
        for (int i = 0; i < rowsByClass.Length; i++)
        {
            rowsByClass[i] = (first.RowOf[order[i]], second.RowOf[order[i]]);
        }
    }

    private int ClassCount => classStarts.Length - 1;

    public void Count(string stage, int[] indexCases, Work work, Action<int, PairCounts> visit)
    {
        using var buffers = new Disposables();
        work.For(stage, (indexCases.Length + LaneRows.Lanes - 1) / LaneRows.Lanes, _ =>
        {
            LaneSearch earlier = buffers.Add(new LaneSearch(first, steps)), later = buffers.Add(new LaneSearch(second, steps));
            LaneCounter[] counters = [buffers.Add(new LaneCounter()), buffers.Add(new LaneCounter()), buffers.Add(new LaneCounter())];
            LaneRows gathered = buffers.Add(new LaneRows(3 * Gathered));
            var totals = new int[3 * ClassCount * Stride];
            var counts = new PairCounts(ClassCount);
            return batch =>
            {
                int start = batch * LaneRows.Lanes, lanes = Math.Min(LaneRows.Lanes, indexCases.Length - start);
                earlier.Run(indexCases.AsSpan(start, lanes));
                later.Run(indexCases.AsSpan(start, lanes));
                CountClasses(earlier.Infected, later.Infected, gathered.Rows, counters, totals);
                for (int lane = 0; lane < lanes; lane++)
                {
                    ReadLane(totals, lane, counts);
                    visit(start + lane, counts);
                }
            };
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadLane(int[] totals, int lane, PairCounts counts)
    {
        for (int group = 0, place = lane; group < counts.First.Length; group++, place += 3 * Stride)
        {
            counts.First[group] = totals[place];
            counts.Second[group] = totals[place + Stride];
            counts.Both[group] = totals[place + (2 * Stride)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountClasses(Lane* earlier, Lane* later, Lane* gathered, LaneCounter[] counters, int[] totals)
    {
        for (int group = 0; group < ClassCount; group++)
        {
            for (int start = classStarts[group]; start < classStarts[group + 1]; start += Gathered)
            {
                ReadOnlySpan<(int First, int Second)> rows = rowsByClass.AsSpan(start, Math.Min(Gathered, classStarts[group + 1] - start));
                for (int i = 0; i < rows.Length; i++)
                {
                    Lane a = earlier[rows[i].First], b = later[rows[i].Second];
                    gathered[i] = a;
                    gathered[Gathered + i] = b;
                    gathered[(2 * Gathered) + i] = a & b;
                }

                for (int kind = 0; kind < 3; kind++)
                {
                    counters[kind].Add(gathered + (kind * Gathered), rows.Length);
                }
            }

            for (int kind = 0; kind < 3; kind++)
            {
                counters[kind].Drain(totals.AsSpan(((3 * group) + kind) * Stride, LaneRows.Lanes));
            }
        }
    }
}
