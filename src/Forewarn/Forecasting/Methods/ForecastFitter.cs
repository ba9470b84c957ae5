namespace Forewarn;

/// <summary>
/// Fits methods on the first so many snapshots of a history. Fits at later places reuse what earlier
/// ones measured, so the counts asked for must not decrease. No fit sees a snapshot past its count.
/// </summary>
internal sealed class ForecastFitter
{
    private readonly SpreaderCache spreaders;
    private readonly LoyaltyFits loyaltyFits;
    private readonly KnownPastSeries knownPasts;
    private readonly Pool<InfectionFeatures> featurePool;

    public ForecastFitter(History history, ForecastOptions options, Work work)
    {
        History = history;
        Options = options;
        Work = work;
        spreaders = new SpreaderCache(options.Outbreak, history.Nodes.Count);
        loyaltyFits = new LoyaltyFits(history, options, spreaders);
        knownPasts = new KnownPastSeries(history);
        featurePool = new(() => new InfectionFeatures(history.Nodes.Count, work.Unreported()));
    }

    public History History { get; }

    public ForecastOptions Options { get; }

    public Work Work { get; private set; }

    /// <inheritdoc cref="LoyaltyFits.Loyalty"/>
    public NodeLoyalty[] Loyalty => loyaltyFits.Loyalty(Work);

    /// <summary>
    /// A fitter for another thread, which may work one snapshot ahead. It shares all that is measured, and is silent.
    /// </summary>
    public ForecastFitter Companion()
    {
        var companion = (ForecastFitter)MemberwiseClone();
        companion.Work = Work.Unreported();
        return companion;
    }

    /// <inheritdoc cref="LoyaltyFits.Remember"/>
    public void Remember(int count, LoyaltyModel model) => loyaltyFits.Remember(count, model);

    public MethodFit Fit(IForecastMethod method, int count)
    {
        spreaders.Forget(History.Snapshots.Take(count - method.Traits.SnapshotsSimulated));
        return method.FitWith(this, count);
    }

    /// <summary>Null when the history is too thin, and then it says why.</summary>
    public LearnedForecast? TryFitLearned(int count, out string? whyNot)
    {
        var learner = new Learner(History.Take(count), Options, spreaders, featurePool, Work);
        return learner.TryFit(knownPasts.Through(count, Work), out whyNot);
    }

    public LoyaltyForecast FitLoyalty(int count)
    {
        LoyaltyModel model = loyaltyFits.ModelOn(count, Work);
        Spreader onLatest = SpreaderOn(History.Snapshots[count - 1]);
        return new LoyaltyForecast(onLatest, Options.LoyaltyOn, model, Loyalty[count - 2]);
    }

    /// <summary>Fits the paper's model on the whole history for later, and lets go of what was needed to do so.</summary>
    public void FitLoyaltyAhead()
    {
        int count = History.Snapshots.Count;
        Remember(count, loyaltyFits.ModelOn(count, Work));
        spreaders.Forget(History.Snapshots);
    }

    public Spreader SpreaderOn(Snapshot snapshot) => spreaders.On(snapshot);
}
