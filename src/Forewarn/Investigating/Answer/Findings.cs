namespace Forewarn;

/// <summary>What is read from the draws. <see cref="Investigation"/> describes each part.</summary>
internal sealed class Findings
{
    public Findings(Inference inference, NodeIds ids, Work work)
    {
        OutbreakModel model = inference.Model;
        Posterior posterior = inference.Posterior;
        (RiskEstimate risks, (Nearest, Chains)) = work.Both(
            () => inference.Risks,
            () => (new NearestCases(model), new LikelyChains(posterior, () => inference.Risks.Pressure))
        );
        (Ranking, Routes) = work.Both(() => Rank(risks), risks.LikeliestRoutes);
        Ranks = SharedRanks(Ranking, risks);
        Sources = LikelySource.Of(posterior);
        Curve = EpidemicCurve.Of(posterior);
        Learned = new LearnedSpread(model, posterior.Typical);
        Reasons = new RiskReasons(model, ids, Routes, risks.Pressure, Chains, Nearest);
        Agreement = Agreement.Of(posterior, Ranking, Sources[0].Node);
    }

    public int[] Ranking { get; }

    /// <summary>By row of the ranking.</summary>
    public int[] Ranks { get; }

    public Route[] Routes { get; }

    public LikelySource[] Sources { get; }

    public Interval[] Curve { get; }

    public LearnedSpread Learned { get; }

    public LikelyChains Chains { get; }

    public NearestCases Nearest { get; }

    public RiskReasons Reasons { get; }

    public Agreement Agreement { get; }

    private static int[] Rank(RiskEstimate risks) => ByFallingRisk(ByFallingRisk(risks.Listed, risks.Ahead), risks.Now);

    /// <summary>Nodes of equal risk keep their order.</summary>
    private static int[] ByFallingRisk(int[] nodes, double[] risks)
    {
        int[] order = RadixSort.Order(Array.ConvertAll(nodes, node => RadixSort.Descending(risks[node])));
        return Array.ConvertAll(order, position => nodes[position]);
    }

    private static int[] SharedRanks(int[] ranking, RiskEstimate risks)
    {
        var ranks = new int[ranking.Length];
        for (int row = 0; row < ranks.Length; row++)
        {
            int node = ranking[row];
            int above = ranking[Math.Max(0, row - 1)];
            bool isTied = row > 0 && risks.Now[node] == risks.Now[above] && risks.Ahead[node] == risks.Ahead[above];
            ranks[row] = isTied ? ranks[row - 1] : row + 1;
        }

        return ranks;
    }
}
