using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The rows of risk.csv: the ranking, followed by any traced nodes that it omits.</summary>
internal sealed class RiskList
{
    private readonly IReadOnlyList<RankedNode> ranking;
    private readonly TracedNode[] tracedOnly = [];

    // By node; null when nothing was traced.
    private readonly TracedNode?[]? traced;

    public RiskList(Assessment assessment, Exposure? exposure)
    {
        ranking = assessment.Ranking;
        if (exposure is not null)
        {
            HashSet<int> ranked = [.. ranking.Select(node => node.Node)];
            tracedOnly = [.. exposure.Nodes.Where(node => !ranked.Contains(node.Node))];
            traced = new TracedNode?[assessment.History.Nodes.Count];
            foreach (TracedNode node in exposure.Nodes)
            {
                traced[node.Node] = node;
            }
        }
    }

    public int TracedOnlyCount => tracedOnly.Length;

    public int NodeOf(int row) => Ranked(row)?.Node ?? tracedOnly[row - ranking.Count].Node;

    public Table ToTable()
    {
        Table table = new Table("risk", ranking.Count + tracedOnly.Length) { IsThreadSafe = traced is null }
            .Whole("rank", row => Ranked(row)?.Rank)
            .Text("node", row => Ranked(row)?.Id ?? Traced(row)!.Id)
            .Number("risk", row => Ranked(row)?.Risk)
            .Number("loyalty_risk", row => Ranked(row)?.LoyaltyRisk)
            .Number("loyalty", row => Ranked(row)?.Loyalty)
            .Text("status", row => Ranked(row) is RankedNode node ? Words.Status(node.IsLoyal) : null)
            .Whole("degree", row => Ranked(row)?.Degree)
            .Whole("steps", row => Ranked(row)?.Steps)
            .Text("reason", row =>
                Ranked(row)?.Reason ?? "traced through recorded contacts; the forecast does not list it"
            );
        return traced is null
            ? table
            : table
                .Text("traced", row => Traced(row) is null ? null : "yes")
                .Time("traced_date", row => Traced(row)?.Time)
                .Text("traced_route", row => Traced(row)?.RouteText);
    }

    private RankedNode? Ranked(int row) => row < ranking.Count ? ranking[row] : null;

    private TracedNode? Traced(int row) => traced![NodeOf(row)];
}
