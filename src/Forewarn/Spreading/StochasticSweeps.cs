using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Counts stochastic outbreaks by class. One sweep is one run of 512 outbreaks, and threads share the
/// runs. <see cref="StochasticSearch"/> is its twin, and meets the same <see cref="LinkTrials"/>.
/// </summary>
internal sealed unsafe class StochasticSweeps(LaneClasses classes, OutbreakOptions options, Work work) : IDisposable
{
    private const int Block = 64;

    private readonly Disposables buffers = new();
    private readonly Work silent = new(work.Threads, null, work.Cancellation);

    public void Count(string stage, int[] indexCases, Action<int, PairCounts> visit)
    {
        LaneRows finals = buffers.Add(new LaneRows((long)RunCounts.RunsAtOnce * classes.NodeCount));
        RunCounts[] bySide = Array.ConvertAll(classes.Networks, _ => buffers.Add(new RunCounts(classes.NodeCount, options.Runs)));
        Pool<LaneSearch>[] searches = [.. bySide.Select((_, side) => new Pool<LaneSearch>(() => buffers.Add(classes.NewSearch(side, options.Steps))))];
        for (int start = 0; start < indexCases.Length; start += LaneRows.Lanes)
        {
            int[] batch = indexCases[start..Math.Min(start + LaneRows.Lanes, indexCases.Length)];
            for (int side = 0; side < bySide.Length; side++)
            {
                for (int first = 0; first < options.Runs; first += RunCounts.RunsAtOnce)
                {
                    int runs = Math.Min(RunCounts.RunsAtOnce, options.Runs - first);
                    silent.For(stage, runs, i => Sweep(searches[side], batch, first + i, finals.Rows + ((long)i * classes.NodeCount)));
                    bySide[side].Add(finals, runs, isFirst: first == 0, silent);
                    double done = (side + ((double)(first + runs) / options.Runs)) / bySide.Length;
                    work.Progress?.Report(new WorkProgress(stage, (start + (done * batch.Length)) / indexCases.Length));
                }
            }

            RunSums sums = new(bySide[0], classes.IsPair ? bySide[1] : null, classes.Starts, silent);
            var counts = new PairCounts(classes.Count, isStochastic: true);
            for (int lane = 0; lane < batch.Length; lane++)
            {
                sums.Read(lane, counts);
                classes.LeaveOut(batch[lane], options.Runs, counts);
                counts.DivideBy(options.Runs);
                visit(start + lane, counts);
            }
        }
    }

    public void Dispose() => buffers.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(Pool<LaneSearch> searches, int[] indexCases, int run, Lane* into)
    {
        LaneSearch search = searches.Take();
        search.Start(indexCases, run);
        Lane* block = stackalloc Lane[Block];
        for (int start = 0; start < classes.NodeCount; start += Block)
        {
            int count = Math.Min(Block, classes.NodeCount - start);
            search.Finish(start, count, block);

            // These rows are not read again soon, and in the cache they would push out the search's own.
            for (int i = 0; i < count; i++)
            {
                block[i].StoreAlignedNonTemporal((ulong*)(into + start + i));
            }
        }

        searches.Return(search);
    }
}
