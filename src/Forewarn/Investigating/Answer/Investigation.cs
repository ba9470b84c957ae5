namespace Forewarn;

/// <summary>Who is infected today, who is next, where it came from, and how far to trust that.</summary>
internal sealed class Investigation
{
    private readonly int[] ranks;

    /// <summary>Investigates. A caller that keeps the tests on hidden outbreaks spares their being run again.</summary>
    /// <exception cref="ForewarnException">There is no case, or the results contradict each other.</exception>
    public Investigation(
        Population population,
        IReadOnlyList<TestResult> results,
        InvestigationOptions options,
        Dictionary<HiddenTrial, HiddenRecord?> trials,
        Work work
    )
    {
        Population = population;
        Options = options;
        List<string> warnings = [];
        Results = CaseChecks.Usable(results, population, options, warnings);
        Inference = new Inference(population, Results, options, work);
        Ranking = Rank(Risks);
        ranks = SharedRanks(Ranking, Risks);
        Sources = LikelySource.Of(Inference.Posterior);
        Curve = EpidemicCurve.Of(Inference.Posterior);
        Learned = new LearnedSpread(Model, Risks.Typical);
        Chains = new LikelyChains(Inference.Posterior, Risks.Pressure);
        Nearest = new NearestCases(Model);
        Reasons = new RiskReasons(Model, Nodes, Risks, Chains, Nearest);
        Agreement = Agreement.Of(Inference.Posterior, Ranking, Sources[0].Node);

        Trial = HiddenTrial.For(Inference, options);
        if (Trial is not null && !trials.ContainsKey(Trial))
        {
            trials[Trial] = Trial.Run(population, work);
        }

        HiddenRecord = Trial is null ? null : trials[Trial];
        OutbreakRecord = OutbreakRecord.Measure(population, Results, options, Clock, work);
        Warnings = [.. warnings, .. InvestigationWarnings.Of(this)];
    }

    public Population Population { get; }

    public InvestigationOptions Options { get; }

    /// <summary>The results that were used.</summary>
    public TestResult[] Results { get; }

    public Inference Inference { get; }

    public NodeIds Nodes => Population.Nodes;

    public OutbreakModel Model => Inference.Model;

    public StepClock Clock => Model.Clock;

    public RiskEstimate Risks => Inference.Risks;

    /// <summary>Every known node but the cases, by risk now and then by risk ahead.</summary>
    public int[] Ranking { get; }

    public LikelySource[] Sources { get; }

    /// <summary>By step, the number infected so far.</summary>
    public Interval[] Curve { get; }

    public LearnedSpread Learned { get; }

    public LikelyChains Chains { get; }

    public NearestCases Nearest { get; }

    public RiskReasons Reasons { get; }

    public Agreement Agreement { get; }

    public HiddenTrial? Trial { get; }

    public HiddenRecord? HiddenRecord { get; }

    public OutbreakRecord? OutbreakRecord { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The rank of a row of the ranking. Equal risks share one.</summary>
    public int RankAt(int row) => ranks[row];

    private static int[] Rank(RiskEstimate risks)
    {
        int[] nodes = [.. risks.Listed];
        (double, double, int)[] keys = Array.ConvertAll(nodes, node => (-risks.Now[node], -risks.Ahead[node], node));
        Array.Sort(keys, nodes);
        return nodes;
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
