namespace Forewarn;

/// <summary>Scores any forecast node by node, a batch at a time. It holds the buffers of one thread.</summary>
internal sealed class NodeScorer(ScoringRound round, Pool<SortedRisks> sorters)
{
    // Outbreaks are shared out among idle threads in jobs of at least this many nodes in all.
    private const int NodesPerJob = 1 << 17;

    private readonly double[][] risks =
    [
        .. Enumerable.Range(0, FloatRows.Lanes).Select(_ => new double[round.Fitter.History.Nodes.Count]),
    ];

    private readonly ushort[] inReplay = new ushort[round.Fitter.History.Nodes.Count];

    public static void Score(ScoringRound round, (ScoreSheet Sheet, IForecast Forecast)[] methods)
    {
        int[][] batches = [.. round.IndexCases.Chunk(FloatRows.Lanes)];
        var sorters = new Pool<SortedRisks>(() => new SortedRisks(round.Known));
        round.Fitter.Work.For(round.Stage, batches.Length, _ =>
        {
            var scorer = new NodeScorer(round, sorters);
            return batch =>
                scorer.Score(
                    batch * FloatRows.Lanes,
                    Array.ConvertAll(batches[batch], node => new[] { node }),
                    methods
                );
        });
    }

    private void Score(int first, int[][] outbreaks, (ScoreSheet Sheet, IForecast Forecast)[] methods)
    {
        Spreader onReplayed = round.Fitter.SpreaderOn(round.Replayed);
        Spreader onScored = round.Fitter.SpreaderOn(round.Scored);
        BatchSearch replay = onReplayed.RunBatch(outbreaks);
        replay.Infected.CopyTo(inReplay);
        BatchSearch truth = onScored.RunBatch(outbreaks);

        // Only now, so that a method that replays these outbreaks too finds them done.
        onReplayed.Batches.Return(replay);

        int lanesPerJob = 1 + (NodesPerJob / Math.Max(1, round.Known.Length));
        Work work = round.Fitter.Work.Unreported();
        foreach (var (sheet, forecast) in methods)
        {
            forecast.PredictEach(outbreaks, risks);
            work.ForStretches("", outbreaks.Length, lanesPerJob, (firstLane, end) =>
            {
                SortedRisks sorted = sorters.Take();
                for (int lane = firstLane; lane < end; lane++)
                {
                    sorted.Sort(sheet.Method, risks[lane], outbreaks[lane][0], new(truth, inReplay, lane));
                    sheet.Add(first + lane, sorted.All, sorted.Replayed, UnknownInfected(truth, lane));
                }

                sorters.Return(sorted);
            });
        }

        onScored.Batches.Return(truth);
    }

    private double UnknownInfected(BatchSearch truth, int lane) =>
        round.Unknown.Sum(node => truth.Frequency(node, lane));
}
