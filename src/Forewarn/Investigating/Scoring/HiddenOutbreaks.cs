namespace Forewarn;

/// <summary>
/// Tests investigations on the user's own records. The last steps before today are hidden, outbreaks spread on the true
/// contacts, and each is investigated from the earlier records and a few of its cases.
/// </summary>
internal sealed class HiddenOutbreaks
{
    private const int MostTriesForEach = 3000;

    private readonly InvestigationOptions options;
    private readonly Background background;
    private readonly RecordedRoute truth;
    private readonly Pool<TracingList> tracers;

    public HiddenOutbreaks(Population population, InvestigationOptions options, int lagSteps, Work work)
    {
        Clock = new StepClock(options.Today, options.Today, options.Lookback, horizon: 0);
        LagSteps = lagSteps;
        double lastVisible = Math.BitDecrement(Clock.At(Clock.Today + 1 - lagSteps).Value);
        this.options = options with
        {
            CompleteUntil = Clock.At(Clock.Today - lagSteps),
            Standstill = null,
            IsolatesCases = false,
        };

        // Places are left out, because the true contacts say nothing about local spread.
        population = new Population(population.Contacts, population.Undirected);
        background = new Background(population, Clock, this.options, work, Math.Min(Clock.Cutoff, lastVisible));
        background.Forecast(work);
        truth = RecordedRoute.Of(new PastContacts(population.Contacts, Clock.Cutoff), Clock, population.Undirected);
        tracers = new Pool<TracingList>(() => new TracingList(background.Recorded, population.Nodes));
    }

    public StepClock Clock { get; }

    public int LagSteps { get; }

    /// <summary>
    /// Scores up to so many outbreaks, spread and investigated with one chance of transmission, and revealing each
    /// number of cases in turn. They have at least so many further nodes, or at 0 come to light as the model assumes.
    /// </summary>
    public HiddenScore[] Score(double transmission, int count, int[] caseCounts, int fewestUnrevealed, Work work)
    {
        double hazard = -double.LogP1(-transmission);
        var scores = new HiddenScore?[count];
        var alone = new Work(1, null, work.Cancellation);
        work.For("Testing on hidden outbreaks", background.KnownNodes.Length > 0 ? count : 0, number =>
        {
            HiddenOutbreak? outbreak = Invent(hazard, number, caseCounts[number % caseCounts.Length], fewestUnrevealed);
            scores[number] = outbreak is null ? null : Investigate(outbreak, hazard, number, alone);
        });
        return [.. scores.OfType<HiddenScore>()];
    }

    private HiddenOutbreak? Invent(double hazard, int number, int caseCount, int fewestUnrevealed)
    {
        var random = new SeededRandom(options.RandomSeed, "hidden outbreak", number);
        int[] known = background.KnownNodes;
        for (int attempt = 0; attempt < MostTriesForEach; attempt++)
        {
            int source = known[random.Next(known.Length)];
            int start = random.Next(Clock.FirstCase + 1);
            HashSet<int> infected = HiddenOutbreak.Spread(truth, hazard, source, start, random);
            infected.RemoveWhere(node => !background.Past.HasContact[node]);
            bool isNoticed = fewestUnrevealed > 0 || random.Chance(Priors.ChanceOfNotice(infected.Count));
            if (isNoticed && infected.Count >= caseCount + fewestUnrevealed && infected.Count <= known.Length / 2)
            {
                int[] shuffled = [.. infected.Order()];
                random.Shuffle(shuffled);
                return new HiddenOutbreak(source, infected, shuffled[..caseCount]);
            }
        }

        return null;
    }

    private HiddenScore Investigate(HiddenOutbreak outbreak, double hazard, int number, Work work)
    {
        TestResult[] positives = Array.ConvertAll(outbreak.Cases, node => new TestResult(
            node,
            options.Today,
            true,
            ""
        ));
        OutbreakModel model = background.ModelOf(new OutbreakFacts(positives), work);
        model = model with { Priors = model.Priors with { Given = hazard } };
        var posterior = new Posterior(model, options.Effort, options.RandomSeed + number, work);
        var estimate = new RiskEstimate(posterior, new Futures(posterior, options.RandomSeed, work).Current, work);
        double[] risks = estimate.Now;
        int[] listed = estimate.Listed;
        TracingList tracing = tracers.Take();
        var (forwards, bothWays) = tracing.Trace(outbreak.Cases);
        tracers.Return(tracing);
        ListScore ScoreOf(double[] scores) => ListScore.Of(scores, listed, outbreak.Infected, HiddenScore.Top);

        return new HiddenScore(outbreak)
        {
            Investigation = ScoreOf(risks),
            TracingForwards = ScoreOf(forwards),
            TracingBothWays = ScoreOf(bothWays),
            Total = Interval.Of(posterior.Draws.Select(draw => (double)draw.Infections.Length)),
            SourceProbability = posterior.Draws.Average(draw => draw.Source.Node == outbreak.Source ? 1.0 : 0),
            Forecasts =
            [
                .. listed
                    .Where(node => risks[node] > HiddenScore.LeastRiskCalibrated)
                    .Select(node => (risks[node], outbreak.Infected.Contains(node))),
            ],
        };
    }
}
