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
        StepClock clock = background.Clock;
        double[] missing = [.. Enumerable.Range(0, clock.Last + 3).Select(MissingOn)];
        if (background.Past.LinkCount == 0 || missing.All(share => share == 0))
        {
            return;
        }

        // One forecast serves the horizon too. It is made for the missing steps, on which the inference rests.
        int origin = background.Coverage?.FirstIncomplete ?? 0;
        int first = Math.Max(0, origin);
        var period = new ForecastPeriod(origin, first, (first <= clock.Today ? clock.Today : clock.Last) + 1 - first);
        CandidateLinks links = background.Links.Candidates;
        var model = new ContactModel(background.Past, links, clock, work);
        ContactRates? rates = background.Flows is null ? model.Forecast(period, background.Hazard) : null;
        IsLearned = rates is not null;
        rates ??= ContactRates.Averaged(background.Past, links, background.Volume, TransmissionsOf);
        Route = new UnrecordedRoute(background.Links, rates, missing, background.IsUndirected);
    }

    /// <summary>Whether there was enough history to learn from. Otherwise recent averages are carried forward.</summary>
    public bool IsLearned { get; }

    /// <summary>Null when no contact is missing or to come.</summary>
    public UnrecordedRoute? Route { get; }

    private double MissingOn(int step)
    {
        StepClock clock = background.Clock;
        bool isStopped = step > clock.Last || (standstill is Moment since && step >= clock.PositionOf(since.Value));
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
