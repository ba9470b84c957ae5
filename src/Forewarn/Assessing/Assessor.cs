using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Fits a method, and turns its risks for one outbreak into a ranked list.</summary>
internal sealed class Assessor(History history, ForecastOptions options, Work work)
{
    public Assessment Assess(IEnumerable<string> ids, IForecastMethod method)
    {
        options.Check();
        history.Require(LoyaltyForecast.SnapshotsNeeded, "A forecast");
        int[] indexCases = history.RequireIndexCases(ids);
        var fitter = new ForecastFitter(history, options, work);
        var recorder = new TrackRecorder(fitter, method);
        IForecast forecast = fitter.Fit(method, history.Snapshots.Count, out string? whyNotLearned);
        if (whyNotLearned is not null)
        {
            method = ForecastMethods.Loyalty;
            recorder = new TrackRecorder(fitter, method);
        }

        LoyaltyForecast paper = forecast as LoyaltyForecast ?? fitter.FitLoyalty(history.Snapshots.Count);
        IOutbreakSearch replay = fitter.SpreaderOn(history.Latest).Run(indexCases);
        var reasons = new Reasons(history, options, indexCases.Length, replay, paper.Loyalty);
        var risks = new double[history.Nodes.Count];
        Func<int, string> explain = reasons.FromReplay;
        if (forecast is LearnedForecast learned)
        {
            RiskDrivers drivers = learned.Explain(indexCases, risks);
            explain = node => reasons.FromModel(node, drivers);
        }
        else
        {
            forecast.Predict(indexCases, risks);
        }

        RankedNode[] ranking = Rank(Listed(indexCases, risks, method, replay), risks, replay, paper, explain);
        string[] fallback = whyNotLearned is null
            ? []
            :
            [
                $"The history is too thin for the method 'learned': {whyNotLearned}. The paper's method is used instead.",
            ];
        return new Assessment(history, options, indexCases, method, paper.Model)
        {
            Ranking = ranking,
            TrackRecord = recorder.Record,
            Trust = recorder.Trust,
            Warnings =
            [
                .. fallback,
                .. IndexCaseWarnings(indexCases, method, ranking.Length),
                .. recorder.Warnings,
                .. paper.Model.Warnings.Select(warning =>
                    method == ForecastMethods.Loyalty
                        ? warning
                        : "In the paper's risk, which this list does not rest on: " + warning
                ),
            ],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Listed(int[] indexCases, double[] risks, IForecastMethod method, IOutbreakSearch replay)
    {
        bool[] focus = options.Focus.Select(history);
        Array.ForEach(indexCases, node => focus[node] = false);
        var listed = new List<int>();
        for (int node = 0; node < risks.Length; node++)
        {
            if (
                focus[node]
                && (
                    method == ForecastMethods.Loyalty
                        ? replay.Step(node) > 0
                        : ForecastMethods.Checked(method, risks[node]) != 0
                )
            )
            {
                listed.Add(node);
            }
        }

        return [.. listed];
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
            int node = nodes[byStep[byRisk[i]]],
                step = replay.Step(node);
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
        foreach (int node in indexCases.Where(node => history.Latest.Outgoing.Degree(node) == 0))
        {
            yield return $"The index case '{history.Nodes[node]}' has no outgoing link in the latest snapshot ({history.Latest.Start} to {history.Latest.End}), so its replay is empty and the paper's method can say nothing about it."
                + (
                    method == ForecastMethods.Learned
                        ? " This list supposes that it becomes active again, and rests on its older links."
                        : ""
                );
        }

        if (listed == 0)
        {
            yield return $"The list is empty because this method has nothing to go on. That does not mean that nobody is at risk: try another {Setting.Method}, a longer {Setting.Window} or a wider {Setting.Focus}.";
        }
    }
}
