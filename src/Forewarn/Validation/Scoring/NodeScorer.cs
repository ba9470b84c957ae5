using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Scores any forecast by sorting its risks, node by node. It holds the buffers of one thread.</summary>
internal sealed class NodeScorer(ScoringRound round)
{
    private const int Lookahead = 32;

    private readonly double[][] risks =
    [
        .. Enumerable.Range(0, FloatRows.Lanes).Select(_ => new double[round.Fitter.History.Nodes.Count]),
    ];
    private readonly ushort[] inReplay = new ushort[round.Fitter.History.Nodes.Count];
    private readonly ulong[] keys = new ulong[round.Known.Length];
    private readonly Outcome[] outcomes = new Outcome[round.Known.Length];
    private readonly RiskGroups all = new(round.Known.Length);
    private readonly RiskGroups replayed = new(round.Known.Length);

    public static void Score(ScoringRound round, (ScoreSheet Sheet, IForecast Forecast)[] methods)
    {
        int[][] batches = [.. round.IndexCases.Chunk(FloatRows.Lanes)];
        round.Fitter.Work.For(round.Stage, batches.Length, _ =>
        {
            var scorer = new NodeScorer(round);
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
        onReplayed.Batches.Return(replay);
        BatchSearch truth = onScored.RunBatch(outbreaks);
        foreach (var (sheet, forecast) in methods)
        {
            forecast.PredictEach(outbreaks, risks);
            for (int lane = 0; lane < outbreaks.Length; lane++)
            {
                double unknownInfected = Gather(sheet.Method, lane, outbreaks[lane][0], truth);
                sheet.Add(first + lane, all.All, replayed.All, unknownInfected);
            }
        }
        onScored.Batches.Return(truth);
    }

    /// <summary>Fills the groups, and returns the infections among unknown nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gather(IForecastMethod method, int lane, int indexCase, BatchSearch truth)
    {
        double[] risk = risks[lane];
        int[] known = round.Known;
        for (int i = 0; i < keys.Length; i++)
        {
            int node = known[i];
            keys[i] = RadixSort.Descending(node == indexCase ? 0 : ForecastMethods.Checked(method, risk[node]));
            outcomes[i] = new Outcome(risk[node], (float)truth.Frequency(node, lane), (inReplay[node] >> lane) & 1);
        }

        Group(RadixSort.Order(keys), Array.BinarySearch(known, indexCase));
        double unknownInfected = 0;
        foreach (int node in round.Unknown)
        {
            unknownInfected += truth.Frequency(node, lane);
        }

        return unknownInfected;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Group(int[] order, int leftOut)
    {
        all.Clear();
        replayed.Clear();
        for (int i = 0; i < order.Length; i++)
        {
            CpuCache.Prefetch<Outcome>(outcomes, order[Math.Min(i + Lookahead, order.Length - 1)]);
            if (order[i] != leftOut)
            {
                var (risk, infected, reached) = outcomes[order[i]];
                all.Add(risk, 1, infected);
                replayed.Add(risk, reached, reached * infected);
            }
        }
    }

    /// <summary>All that is read of a node in order of risk, which is no order in memory.</summary>
    private readonly record struct Outcome(double Risk, float Infected, float Reached);
}
