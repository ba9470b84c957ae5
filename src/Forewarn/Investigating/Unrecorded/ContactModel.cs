namespace Forewarn;

/// <summary>
/// Forecasts contacts from their own history, which is the paper's loyalty carried down to days. One regression gives
/// the chance that a known link transmits in a period, and two give each node's new links.
/// </summary>
internal sealed class ContactModel(PastContacts past, CandidateLinks candidates, StepClock clock, Work work)
{
    private const string Learning = "Learning from the history";
    private const string Forecasting = "Forecasting contacts";
    private const int ShortestPeriod = 5;
    private const int MostPeriods = 8;
    private const int FewestPeriods = 2;
    private const int ContactsReadInTraining = 2_000_000;
    private const int FewestExamples = 30;
    private const double ImportanceOfEachEarlierPeriod = 0.8;
    private const double Leeway = 1.25;
    private const double Penalty = 3;
    private const float HighestLogOdds = 6.9f;
    private const int ItemsPerJob = 1 << 14;

    /// <summary>It learns from periods like the wanted one. Null when the history is too thin.</summary>
    public ContactRates? Forecast(ForecastPeriod wanted, double hazard)
    {
        // However long the wanted period and its lead are, most of the history is left to forecast from.
        int longest = (int)Math.Min(int.MaxValue / 32, ((long)wanted.Origin - clock.StepOf(past.FirstTime)) / 4);
        if (longest < 1)
        {
            return null;
        }

        int length = Math.Min(Math.Max(wanted.Length, ShortestPeriod), longest);
        int lead = Math.Min(wanted.Start - wanted.Origin, longest);
        var latest = new ForecastPeriod(wanted.Origin - length - lead, wanted.Origin - length, length);
        int count = Math.Clamp(ContactsReadInTraining / past.ContactCount, FewestPeriods, MostPeriods);
        count = Math.Min(count, 1 + (longest / length));

        // An input that training has never seen must not appear in the forecast.
        bool seesSeasons = ActivityFeatures.HasSeasonOf(latest.Earlier((count - 1) * length), past, clock);
        var periods = new TrainingPeriod[count];
        work.For(Learning, count, back =>
        {
            double importance = Math.Pow(ImportanceOfEachEarlierPeriod, back);
            ForecastPeriod period = latest.Earlier(back * length);
            periods[back] = new TrainingPeriod(past, candidates, clock, period, hazard, importance, seesSeasons);
        });
        if (periods.Sum(period => period.UsedLinks + period.NewLinks) < FewestExamples)
        {
            return null;
        }

        TrainingExamples[] sources = Array.ConvertAll(periods, period => period.Sources);
        TrainingExamples[] targets = Array.ConvertAll(periods, period => period.Targets);
        var (ofLinks, (ofSources, ofTargets)) = work.Both(
            () => RidgeRegression.Logistic(Array.ConvertAll(periods, period => period.Links), Penalty),
            () => (RidgeRegression.Poisson(sources, Penalty), RidgeRegression.Poisson(targets, Penalty))
        );
        var features = new ActivityFeatures(past, clock, wanted, length, seesSeasons);
        float most = 2 * sources.Concat(targets).Max(LargestOutcome);
        float[] onLinks = OnLinks(features, ofLinks, length);
        float[] toNew = NewLinks(features, ofSources, isSource: true, most, length);
        KeepNear(periods.Select(each => each.OnLinks), onLinks, onLinks.Sum(rate => -double.ExpM1(-rate * length)));
        KeepNear(periods.Select(each => each.OnNewLinks), toNew, toNew.Sum(rate => (double)rate * length));
        return new ContactRates(onLinks, toNew, NewLinks(features, ofTargets, isSource: false, most, length));
    }

    /// <summary>A regression may extrapolate. The total may not stray far from what the recent periods held.</summary>
    private static void KeepNear(IEnumerable<double> held, float[] rates, double total)
    {
        double kept = Math.Clamp(total, held.Min() / Leeway, (held.Max() + 1) * Leeway);
        for (int i = 0; i < rates.Length && kept != total && total > 0; i++)
        {
            rates[i] *= (float)(kept / total);
        }
    }

    /// <summary>The events to expect when there is any with these log-odds.</summary>
    private static float ExpectedEvents(float logOdds)
    {
        float odds = MathF.Exp(Math.Clamp(logOdds, -LinearScore.LargestLogOdds, HighestLogOdds));

        // The series keeps the small odds of most links from being rounded away.
        return odds < 0.01f ? odds * (1 - (odds / 2)) : MathF.Log(1 + odds);
    }

    private static float LargestOutcome(TrainingExamples examples) =>
        Enumerable.Range(0, examples.Count).Select(examples.Outcome).DefaultIfEmpty().Max();

    private float[] OnLinks(ActivityFeatures features, LinearScore score, int length)
    {
        float[] rates = LargePages.Uninitialized<float>(candidates.Count);
        work.ForStretches(Forecasting, rates.Length, ItemsPerJob, (first, end) =>
        {
            Span<float> values = stackalloc float[ActivityFeatures.LinkFeatureCount];
            for (int candidate = first; candidate < end; candidate++)
            {
                features.DescribeLink(candidates, candidate, values);
                rates[candidate] = ExpectedEvents(logOdds: score.Of(values)) / length;
            }
        });
        return rates;
    }

    private float[] NewLinks(ActivityFeatures features, LinearScore score, bool isSource, float most, int length)
    {
        var rates = new float[past.NodeCount];
        Span<float> values = stackalloc float[ActivityFeatures.NodeFeatureCount];
        for (int node = 0; node < rates.Length; node++)
        {
            features.DescribeNode(node, isSource, values);
            rates[node] = past.HasContact[node] ? Math.Min(most, MathF.Exp(score.Of(values))) / length : 0;
        }

        return rates;
    }
}
