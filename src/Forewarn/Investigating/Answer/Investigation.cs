namespace Forewarn;

/// <summary>Who is infected today, who is next, where it came from, and how far to trust that.</summary>
internal sealed class Investigation
{
    private readonly Ranking ranking;

    /// <summary>
    /// Investigates all that the team holds, whatever the dates. A caller that keeps the groundwork spares its being
    /// done again. The track records take as long as the rest.
    /// </summary>
    /// <exception cref="ForewarnException">There is no case, or the facts contradict each other.</exception>
    public Investigation(
        Groundwork groundwork,
        OutbreakFacts facts,
        InvestigationOptions options,
        Work work,
        bool measuresRecord = true
    )
    {
        Population = groundwork.Population;
        Options = options;
        MeasuresRecord = measuresRecord;
        List<string> warnings = [];
        Facts = KnownFacts.Usable(facts, Population, options, warnings);
        Background background = groundwork.BackgroundFor(KnownFacts.FirstCase(Facts), options, work);
        HiddenPeriod? period = measuresRecord ? HiddenPeriod.For(background, options) : null;
        Work aside = work.Unreported();

        Inference = work.Beside(
            () => Infer(groundwork, background, work),
            () => _ = period is null ? null : groundwork.Hide(period, aside),
            () => OutbreakRecord = measuresRecord ? groundwork.RecordOf(facts, options, background.Clock, aside) : null
        );
        Trial = period is null ? null : HiddenTrial.Like(Inference, period);
        ranking = new Ranking(Risks);
        Sources = LikelySource.Of(Inference.Posterior);
        (Explanations, HiddenRecord) = work.Both(
            () => new Explanations(Inference.Posterior, Risks.Pressure),
            () => Trial is null ? null : groundwork.RecordOf(Trial, work)
        );
        (Forecast, Learned) = work.Both(
            () => new CaseForecast(Model, Inference.Futures.Current, Population.Attributes),
            () => new LearnedSpread(Model, Inference.Futures.Scenarios, Population.Attributes.Types)
        );
        (Reproduction, Nearest) = work.Both(
            () => new Reproduction(Model, Inference.Futures),
            () => new NearestCases(Model)
        );
        Reasons = new RiskReasons(Model, Nodes, Explanations);
        Warnings = [.. warnings, .. InvestigationWarnings.Of(this)];
    }

    public Population Population { get; }

    public InvestigationOptions Options { get; }

    /// <summary>The facts that were used.</summary>
    public OutbreakFacts Facts { get; }

    public Inference Inference { get; }

    public NodeIds Nodes => Population.Nodes;

    public OutbreakModel Model => Inference.Model;

    public Evidence Evidence => Model.Evidence;

    public StepClock Clock => Model.Clock;

    public RiskEstimate Risks => Inference.Risks;

    public Diagnostics Diagnostics => Inference.Posterior.Diagnostics;

    /// <summary>Every known node that is standing and is no case, by risk now and then by risk ahead.</summary>
    public int[] Ranking => ranking.Nodes;

    public LikelySource[] Sources { get; }

    public CaseForecast Forecast { get; }

    public Reproduction Reproduction { get; }

    public LearnedSpread Learned { get; }

    public Explanations Explanations { get; }

    public NearestCases Nearest { get; }

    public RiskReasons Reasons { get; }

    public bool MeasuresRecord { get; }

    public HiddenTrial? Trial { get; }

    public HiddenRecord? HiddenRecord { get; }

    public OutbreakRecord? OutbreakRecord { get; private set; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The rank of a row of the ranking. Equal risks share one.</summary>
    public int RankAt(int row) => ranking.Ranks[row];

    private Inference Infer(Groundwork groundwork, Background background, Work work)
    {
        try
        {
            return groundwork.FitOf(background, Facts, Options, work);
        }
        catch (UnexplainedCaseException error)
        {
            TestResult positive = Facts.Results.First(result => result.Node == error.Node && result.IsPositive);
            throw new ForewarnException(
                $"{positive.Place} has '{Nodes[error.Node]}' positive, but by its other dates and its stock periods "
                    + "there is no time at which it can have been infected. Correct them."
            );
        }
    }
}
