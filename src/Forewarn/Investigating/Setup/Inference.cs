namespace Forewarn;

/// <summary>The risks that follow from some test results, with all that they were worked out from.</summary>
internal sealed class Inference
{
    /// <summary>The results must be up to today, and hold a positive.</summary>
    public Inference(Population population, IReadOnlyList<TestResult> results, InvestigationOptions options, Work work)
    {
        var clock = new StepClock(CaseChecks.FirstCase(results), options.Today, options.Lookback, options.Horizon);
        Background = new Background(population, clock, options, work, clock.Cutoff);
        Posterior = new Posterior(Background.ModelOf(results), options.Effort, options.RandomSeed, work);
        Risks = new RiskEstimate(Posterior);
    }

    public Background Background { get; }

    public Posterior Posterior { get; }

    public RiskEstimate Risks { get; }

    public OutbreakModel Model => Posterior.Model;
}
