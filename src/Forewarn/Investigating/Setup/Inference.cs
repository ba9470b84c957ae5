namespace Forewarn;

/// <summary>The risks that follow from what a team holds, with all that they were worked out from.</summary>
internal sealed class Inference
{
    /// <summary>The facts must be those known by today, and hold a positive.</summary>
    public Inference(Background background, OutbreakFacts facts, InvestigationOptions options, Work work)
    {
        Background = background;
        Model = background.ModelOf(facts, work);
        Contacts = background.Forecast(work);
        Posterior = new Posterior(Model, options.Effort, options.RandomSeed, work);
        Futures = new Futures(Posterior, options.RandomSeed, work);
        Risks = new RiskEstimate(Posterior, Futures.Current, work);
    }

    public Background Background { get; }

    public OutbreakModel Model { get; }

    public ContactForecast Contacts { get; }

    public Posterior Posterior { get; }

    public Futures Futures { get; }

    public RiskEstimate Risks { get; }
}
