namespace Forewarn;

/// <summary>The risks that follow from some test results, with all that they were worked out from.</summary>
internal sealed class Inference
{
    // Among a few nodes every risk is large enough for its noise to show, and there is little else to work out.
    private const int MostNodesOfTinyNetwork = 20;
    private const double EffortOnTinyNetwork = 4;

    private readonly Work work;

    /// <summary>The results must be up to today, and hold a positive.</summary>
    public Inference(Population population, IReadOnlyList<TestResult> results, InvestigationOptions options, Work work)
        : this(Background.For(population, CaseChecks.FirstCase(results), options, work), results, options, work) { }

    public Inference(Background background, IReadOnlyList<TestResult> results, InvestigationOptions options, Work work)
    {
        this.work = work;
        Background = background;
        Contacts = background.Forecast(work);
        bool isTiny = Background.KnownNodes.Length <= MostNodesOfTinyNetwork;
        SamplingEffort effort = isTiny ? options.Effort.Times(EffortOnTinyNetwork) : options.Effort;
        Posterior = new Posterior(Background.ModelOf(results, Contacts), effort, options.RandomSeed, work);
    }

    public Background Background { get; }

    public ContactForecast Contacts { get; }

    public Posterior Posterior { get; }

    /// <summary>Worked out when first asked for, so that other work on the draws need not wait.</summary>
    public RiskEstimate Risks => field ??= new RiskEstimate(Posterior, work);

    public OutbreakModel Model => Posterior.Model;
}
