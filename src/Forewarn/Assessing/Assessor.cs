using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Fits a method, and turns its risks for one outbreak into a ranked list.</summary>
internal sealed class Assessor(History history, ForecastOptions options, Work work)
{
    // Probabilities that all lie within this share of the highest give no order to act on.
    private const double LeastSpread = 0.01;

    public Assessment Assess(IEnumerable<string> ids, IForecastMethod asked)
    {
        options.Check();
        history.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
        int[] indexCases = history.RequireIndexCases(ids);
        var fitter = new ForecastFitter(history, options, work);

        // The record comes first, because a fitter only moves forwards in time. A companion can work beside it, unless
        // the outbreaks are stochastic, which leave no memory to spare.
        bool areSideBySide = asked.Traits.UsesOlderLinks && !options.Outbreak.IsStochastic && work.Threads > 1;
        var (recorder, (fit, risks, drivers)) = areSideBySide
            ? work.Both(() => Record(fitter, asked), () => Forecast(fitter.Companion(), asked, indexCases))
            : (Record(fitter, asked), Forecast(fitter, asked, indexCases));
        if (fit.FallbackReason is not null)
        {
            recorder = new TrackRecorder(fitter, fit.Method);
        }

        IOutbreakSearch replay = fitter.SpreaderOn(history.Latest).Run(indexCases);
        LoyaltyForecast paper = fitter.FitLoyalty(history.Snapshots.Count);
        var reasons = new Reasons(history, options, indexCases.Length, replay, paper.Loyalty);
        Func<int, string> explain = drivers is null ? reasons.FromReplay : node => reasons.FromModel(node, drivers);
        bool[] focus = options.Focus.Select(history);
        Array.ForEach(indexCases, node => focus[node] = false);
        RankedNode[] ranking = Rank(Listed(focus, risks[0], fit.Method, replay), risks[0], replay, paper, explain);
        bool tellsApart = TellsApart(ranking, fit.Method);

        List<string> warnings = [.. history.Unused.Warnings];
        if (fit.FallbackReason is not null)
        {
            warnings.Add(
                $"The history is too thin for the method '{asked.Name}': {fit.FallbackReason}. "
                    + "The paper's method is used instead."
            );
        }

        warnings.AddRange(IndexCaseWarnings(indexCases, fit.Method, ranking.Length));
        warnings.AddRange(recorder.Warnings);

        // A list with no order does no better than any other, and its own warning says what would help.
        warnings.AddRange(tellsApart ? recorder.BaselineWarnings : [NoOrderWarning(ranking, focus)]);
        if (fit.Method.Traits.GivesLoyaltyRisk)
        {
            warnings.AddRange(paper.Model.Warnings);
        }

        return new Assessment(history, options, indexCases, fit.Method, paper.Model)
        {
            Ranking = ranking,
            TrackRecord = recorder.Record,
            Trust = recorder.Trust,
            TellsNodesApart = tellsApart,
            OverlapWithOtherCases = tellsApart ? ListOverlap.Measure(ranking, focus, risks[1..]) : null,
            Warnings = warnings,
        };
    }

    private static TrackRecorder Record(ForecastFitter fitter, IForecastMethod method)
    {
        // Such a method shares no work with the paper's, and their buffers need not be held together.
        if (!method.Traits.IsScoredByClass)
        {
            fitter.FitLoyaltyAhead();
        }

        return new TrackRecorder(fitter, method);
    }

    private static bool TellsApart(RankedNode[] ranking, IForecastMethod method)
    {
        if (ranking.Length < 2)
        {
            return true;
        }

        double leastGap = method.GivesProbabilities ? LeastSpread * ranking[0].Risk : 0;
        return ranking[0].Risk - ranking[^1].Risk > leastGap;
    }

    private static string NoOrderWarning(RankedNode[] ranking, bool[] focus)
    {
        bool reachesMost = 2 * ranking.Count(node => node.Steps is not null) > focus.AsSpan().Count(true);
        string advice = reachesMost
            ? "A simulated outbreak reaches most nodes. To separate them, "
                + $"name a column of volumes with {Setting.Weight}, and lower {Setting.Transmission}, "
                + "the chance for each unit, until it no longer does; "
                + $"or try fewer {Setting.Steps} or a shorter {Setting.Window}."
            : $"To separate them, give a longer history, or try another {Setting.Window} or {Setting.Method}.";
        return $"The forecast cannot tell the listed nodes apart, so their order means nothing. {advice}";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Listed(bool[] focus, double[] risks, IForecastMethod method, IOutbreakSearch replay)
    {
        bool listsReplay = method.Traits.GivesLoyaltyRisk;
        var listed = new List<int>();
        for (int node = 0; node < risks.Length; node++)
        {
            if (!focus[node])
            {
                continue;
            }

            // The paper's risk can be 0 for a node that the replay infects, and such a node is still listed.
            bool isListed = listsReplay ? replay.Step(node) > 0 : ForecastMethods.Checked(method, risks[node]) != 0;
            if (isListed)
            {
                listed.Add(node);
            }
        }

        return [.. listed];
    }

    /// <summary>Our risks come first. Those of other index cases show whether the list depends on ours.</summary>
    private (MethodFit Fit, double[][] Risks, RiskDrivers? Drivers) Forecast(
        ForecastFitter fitter,
        IForecastMethod method,
        int[] indexCases
    )
    {
        MethodFit fit = fitter.Fit(method, history.Snapshots.Count);
        int[] otherCases = ListOverlap.DrawOtherCases(history, indexCases, options.Outbreak.RandomSeed);
        int[][] outbreaks = [indexCases, .. otherCases.Select(node => new[] { node })];
        double[][] risks = Array.ConvertAll(outbreaks, _ => new double[history.Nodes.Count]);
        if (fit.Explain is not null)
        {
            return (fit, risks, fit.Explain(outbreaks, risks));
        }

        fit.Forecast.PredictEach(outbreaks, risks);
        return (fit, risks, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RankedNode[] Rank(
        int[] nodes,
        double[] risks,
        IOutbreakSearch replay,
        LoyaltyForecast paper,
        Func<int, string> explain
    )
    {
        // Two stable sorts of nodes that are in id order: by step with the unreached last, then by risk.
        var keys = new ulong[nodes.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = (byte)(replay.Step(nodes[i]) - 1);
        }

        int[] byStep = RadixSort.Order(keys);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = RadixSort.Descending(risks[nodes[byStep[i]]]);
        }

        int[] byRisk = RadixSort.Order(keys);
        Adjacency links = history.Latest.Side(options.LoyaltyOn);
        var ranking = new RankedNode[nodes.Length];
        for (int i = 0; i < ranking.Length; i++)
        {
            int node = nodes[byStep[byRisk[i]]];
            int step = replay.Step(node);
            ranking[i] = new RankedNode(node, history.Nodes[node])
            {
                Rank = i > 0 && ranking[i - 1].Risk == risks[node] ? ranking[i - 1].Rank : i + 1,
                Risk = risks[node],
                LoyaltyRisk = step > 0 ? paper.RiskIfReplayed(node) : null,
                Loyalty = paper.Loyalty[node],
                IsLoyal = paper.Loyalty.IsLoyal(node),
                Degree = links.Degree(node),
                Steps = step > 0 ? step : null,
                Explain = explain,
            };
        }

        return ranking;
    }

    private IEnumerable<string> IndexCaseWarnings(int[] indexCases, IForecastMethod method, int listed)
    {
        string consequence = method.Traits.UsesOlderLinks
            ? " This list supposes that it becomes active again, and rests on its older links."
            : "";
        foreach (int node in indexCases.Where(node => history.Latest.Outgoing.Degree(node) == 0))
        {
            yield return $"The index case '{history.Nodes[node]}' has no outgoing link in the latest snapshot "
                + $"({history.Latest.Start} to {history.Latest.End}), "
                + $"so its replay is empty and the paper's method can say nothing about it.{consequence}";
        }

        if (listed == 0)
        {
            yield return "The list is empty because this method has nothing to go on. "
                + $"That does not mean that nobody is at risk: try another {Setting.Method}, "
                + $"a longer {Setting.Window} or a wider {Setting.Focus}.";
        }
    }
}
