namespace Forewarn;

/// <summary>Who is infected today, who is next, where it came from, and how far to trust that.</summary>
internal sealed class Investigation
{
    private readonly Findings findings;

    /// <summary>Investigates. A caller that keeps the groundwork spares its being done again.</summary>
    /// <exception cref="ForewarnException">There is no case, or the results contradict each other.</exception>
    public Investigation(
        Groundwork groundwork,
        IReadOnlyList<TestResult> results,
        InvestigationOptions options,
        Work work
    )
    {
        Population = groundwork.Population;
        Options = options;
        List<string> warnings = [];
        Results = CaseChecks.Usable(results, Population, options, warnings);
        Background background = groundwork.BackgroundFor(CaseChecks.FirstCase(Results), options, work);
        HiddenPeriod? period = HiddenPeriod.For(background, options);
        Work aside = work.Unreported();

        Inference = work.Beside(
            () => new Inference(background, Results, options, work),
            () => _ = period is null ? null : groundwork.Hide(period, aside),
            () => OutbreakRecord = OutbreakRecord.Measure(Population, Results, options, background.Clock, aside)
        );
        Trial = period is null ? null : HiddenTrial.Like(Inference.Posterior, period);
        findings = work.Beside(
            () => new Findings(Inference, Nodes, work),
            () => HiddenRecord = Trial is null ? null : groundwork.RecordOf(Trial, work)
        );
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
    public int[] Ranking => findings.Ranking;

    /// <inheritdoc cref="RiskEstimate.LikeliestRoutes"/>
    public Route[] Routes => findings.Routes;

    public LikelySource[] Sources => findings.Sources;

    /// <summary>By step, the number infected so far.</summary>
    public Interval[] Curve => findings.Curve;

    public LearnedSpread Learned => findings.Learned;

    public LikelyChains Chains => findings.Chains;

    public NearestCases Nearest => findings.Nearest;

    public RiskReasons Reasons => findings.Reasons;

    public Agreement Agreement => findings.Agreement;

    public HiddenTrial? Trial { get; }

    public HiddenRecord? HiddenRecord { get; private set; }

    public OutbreakRecord? OutbreakRecord { get; private set; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The rank of a row of the ranking. Equal risks share one.</summary>
    public int RankAt(int row) => findings.Ranks[row];
}
