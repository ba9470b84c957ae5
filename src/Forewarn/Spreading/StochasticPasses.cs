using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Counts stochastic outbreaks by class. One pass is one run of 512 outbreaks, and threads share the
/// runs. <see cref="StochasticSearch"/> is its twin, and meets the same <see cref="LinkTrials"/>.
/// </summary>
internal sealed unsafe class StochasticPasses(LaneClasses classes, OutbreakOptions options, Work work) : IDisposable
{
    private const int Block = 64;

    private readonly Disposables buffers = new();
    private readonly Work silent = new(work.Threads, null, work.Cancellation);

    private BitRows Finals =>
        field ??= buffers.Add(
            new BitRows((long)RunCounts.RunsAtOnce * classes.Networks.Max(network => network.RowCount))
        );

    public void Count(string stage, int[] indexCases, Action<int, PairCounts> visit)
    {
        LaneNetwork[] networks = classes.Networks;
        Pool<LaneSearch>[] searches = Array.ConvertAll(networks, network => new Pool<LaneSearch>(() =>
            buffers.Add(new LaneSearch(network, network.Inward, options.Steps))
        ));
        var counts = new PairCounts(classes.Count, isStochastic: true);
        for (int start = 0; start < indexCases.Length; start += BitRows.Lanes)
        {
            int[] batch = indexCases[start..Math.Min(start + BitRows.Lanes, indexCases.Length)];
            for (int side = 0; side < networks.Length; side++)
            {
                Follow(networks[side], searches[side], batch, done =>
                    work.Progress?.Report(
                        new(stage, (start + ((side + done) * batch.Length / networks.Length)) / indexCases.Length)
                    )
                );
            }

            var sums = new RunSums(classes, silent);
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
    private static void RunPass(Pool<LaneSearch> searches, int rowCount, int[] indexCases, int run, Bits512* into)
    {
        LaneSearch search = searches.Take();
        search.Start(indexCases, run);
        Bits512* block = stackalloc Bits512[Block];
        for (int start = 0; start < rowCount; start += Block)
        {
            int count = Math.Min(Block, rowCount - start);
            search.Finish(start, count, block);

            // These rows are not read again soon, and in the cache they would push out the search's own.
            for (int i = 0; i < count; i++)
            {
                block[i].StoreAlignedNonTemporal((ulong*)(into + start + i));
            }
        }

        searches.Return(search);
    }

    // The track record and the last potentials ask about the same outbreaks, so the counts may be there already.
    private void Follow(LaneNetwork network, Pool<LaneSearch> searches, int[] batch, Action<double> report)
    {
        RunCounts counts = network.RunCounts;
        if (counts.IndexCases.SequenceEqual(batch))
        {
            return;
        }

        Bits512* finals = Finals.Rows;
        counts.IndexCases = [];
        for (int first = 0; first < options.Runs; first += RunCounts.RunsAtOnce)
        {
            int runs = Math.Min(RunCounts.RunsAtOnce, options.Runs - first);
            silent.For("", runs, i =>
                RunPass(searches, network.RowCount, batch, first + i, finals + ((long)i * network.RowCount))
            );
            counts.Add(Finals, runs, isFirst: first == 0, silent);
            report((double)(first + runs) / options.Runs);
        }

        counts.IndexCases = batch;
    }
}
