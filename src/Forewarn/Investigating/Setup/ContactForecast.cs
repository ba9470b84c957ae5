namespace Forewarn;

/// <summary>The contacts to expect on the steps that a <see cref="Background"/> has no complete records of.</summary>
internal sealed class ContactForecast
{
    private readonly Background background;
    private readonly Moment? standstill;

    public ContactForecast(Background background, Moment? standstill, Work work)
    {
        this.background = background;
        this.standstill = standstill;
        if (background.Past.LinkCount == 0)
        {
            return;
        }

        StepClock clock = background.Clock;
        int origin = background.Coverage?.FirstIncomplete ?? 0;
        int firstMissing = Math.Max(0, origin);
        var missing = new ForecastPeriod(origin, firstMissing, clock.Today + 1 - firstMissing);
        var coming = new ForecastPeriod(origin, clock.Today + 1, clock.Last - clock.Today);
        ForecastPeriod first = missing.Length > 0 ? missing : coming;
        ContactModel? model =
            background.Flows is null && first.Length > 0
                ? ContactModel.Fit(background.Past, background.Links.Candidates, clock, first, background.Hazard, work)
                : null;
        IsLearned = model is not null;

        // Within one forecast only the season tells periods apart, so near ones share their rates.
        double daysApart = (missing.Length + coming.Length) / 2.0 / clock.StepsPerDay;
        bool shareRates = model is null || daysApart <= ActivityFeatures.SeasonSpreadInDays;
        Missing = SpellOf(missing, null, model, work);
        Coming = SpellOf(coming, shareRates ? Missing : null, model, work);
    }

    /// <summary>
    /// Whether there was enough history to learn from. Otherwise recent averages are carried forward.
    /// </summary>
    public bool IsLearned { get; }

    public UnrecordedSpell? Missing { get; }

    public UnrecordedSpell? Coming { get; }

    private UnrecordedSpell? SpellOf(ForecastPeriod period, UnrecordedSpell? alike, ContactModel? model, Work work)
    {
        var weights = new StepWeights(background.Clock, step =>
            step >= period.Start && step < period.End ? WeightOf(step) : 0
        );
        if (weights.Sum(0, background.Clock.Last + 1) == 0)
        {
            return null;
        }

        if (alike is not null)
        {
            return alike with { Weights = weights };
        }

        ContactRates rates = model?.Forecast(period, work)
            ?? ContactRates.Averaged(background.Past, background.Links.Candidates, background.Volume, TransmissionsOf);
        return new UnrecordedSpell(background.Links, rates, weights, background.IsUndirected);
    }

    private double WeightOf(int step)
    {
        bool isStopped = standstill is Moment since && step >= background.Clock.PositionOf(since.Value);
        return isStopped ? 0 : background.Coverage?.Missing(step) ?? 1;
    }

    private double TransmissionsOf(float weight)
    {
        if (background.Flows is not FlowTable flows)
        {
            return -double.ExpM1(-background.Hazard * weight);
        }

        // A total is many contacts, but more than one transmission on a link in a step would change nothing.
        return Math.Min(-double.ExpM1(-background.Hazard) * weight, flows.Days * background.Clock.StepsPerDay);
    }
}
