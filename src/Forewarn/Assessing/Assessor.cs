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
        LoyaltyForecast paper = LoyaltyForecast.Fit(history, options, work);
        IForecast forecast = method == ForecastMethods.Loyalty ? paper : method.Fit(history, options, work.Progress, work.Cancellation);
        IOutbreakSearch replay = new Spreader(history.Latest, options.Outbreak).Run(indexCases);
        var risks = new double[history.Nodes.Count];
        forecast.Predict(indexCases, risks);
        RankedNode[] ranking = Rank(Listed(indexCases, risks, forecast == paper ? replay : null), risks, replay, paper);
        return new Assessment(history, options, indexCases, method, paper.Model)
        {
            Ranking = ranking,
            Warnings = [.. IndexCaseWarnings(indexCases, ranking.Length), .. paper.Model.Warnings],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Listed(int[] indexCases, double[] risks, IOutbreakSearch? onlyReplayed)
    {
        bool[] focus = options.Focus.Select(history);
        Array.ForEach(indexCases, node => focus[node] = false);
        var listed = new List<int>();
        for (int node = 0; node < risks.Length; node++)
        {
            if (focus[node] && (onlyReplayed is null ? risks[node] != 0 : onlyReplayed.Step(node) > 0))
            {
                listed.Add(node);
            }
        }

        return [.. listed];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RankedNode[] Rank(int[] nodes, double[] risks, IOutbreakSearch replay, LoyaltyForecast paper)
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
            int node = nodes[byStep[byRisk[i]]], step = replay.Step(node);
            ranking[i] = new RankedNode(node, history.Nodes[node])
            {
                Rank = i > 0 && ranking[i - 1].Risk == risks[node] ? ranking[i - 1].Rank : i + 1,
                Risk = risks[node],
                LoyaltyRisk = step > 0 ? paper.RiskIfReplayed(node) : null,
                Loyalty = paper.Loyalty[node],
                IsLoyal = paper.Loyalty.IsLoyal(node),
                Degree = links.Degree(node),
                Steps = step > 0 ? step : null,
            };
        }

        return ranking;
    }

    private IEnumerable<string> IndexCaseWarnings(int[] indexCases, int listed)
    {
        foreach (int node in indexCases.Where(node => history.Latest.Outgoing.Degree(node) == 0))
        {
            yield return $"The index case '{history.Nodes[node]}' has no outgoing link in the latest snapshot ({history.Latest.Start} to {history.Latest.End}), so its replay is empty and the paper's method can say nothing about it.";
        }

        if (listed == 0)
        {
            yield return "The list is empty because this method has nothing to go on. That does not mean that nobody is at risk: try --method learned, a longer --window or a wider --focus.";
        }
    }
}
