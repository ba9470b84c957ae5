namespace Forewarn;

/// <summary>
/// Tests investigations on the user's own records. The last steps before today are hidden, outbreaks spread on the true
/// contacts, and each is investigated from the earlier records and a few of its cases.
/// </summary>
internal sealed class HiddenOutbreaks
{
    private const int MostTriesForEach = 3000;

    private readonly InvestigationOptions options;
    private readonly StepClock clock;
    private readonly Background background;
    private readonly RecordedRoute truth;
    private readonly Pool<TracingList> tracers;

    public HiddenOutbreaks(Population population, InvestigationOptions options, int lagSteps, Work work)
    {
        clock = new StepClock(options.Today, options.Today, options.Lookback, horizon: 0);
        LagSteps = lagSteps;
        double lastVisible = Math.BitDecrement(clock.At(clock.Today + 1 - lagSteps).Value);
        this.options = options with
        {
            CompleteUntil = clock.At(clock.Today - lagSteps),
            Standstill = null,
            IsolatesCases = false,
        };

        // Places are left out, because the true contacts say nothing about local spread.
        population = new Population(population.Contacts, population.Undirected);
        background = new Background(population, clock, this.options, work, Math.Min(clock.Cutoff, lastVisible));
        background.Forecast(work);
        truth = RecordedRoute.Of(new PastContacts(population.Contacts, clock.Cutoff), clock, population.Undirected);
        tracers = new Pool<TracingList>(() => new TracingList(background.Recorded, population.Nodes.Count));
    }

    public StepClock Clock => clock;

    public int LagSteps { get; }

    /// <summary>
    /// Scores up to so many outbreaks. There are fewer when the contacts seldom give one of the wanted size.
    /// </summary>
    /// <param name="transmission">The chance with which outbreaks are both spread and investigated.</param>
    /// <param name="count">The outbreaks to try for.</param>
    /// <param name="caseCounts">The numbers of cases to reveal, taken in turn.</param>
    /// <param name="fewestUnrevealed">Outbreaks with fewer further nodes are passed over. The model assumes 0.</param>
    /// <param name="work">The threads.</param>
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
            HashSet<int> infected = HiddenOutbreak.Spread(
                truth,
                hazard,
                source,
                random.Next(clock.FirstCase + 1),
                random
            );
            infected.RemoveWhere(node => !background.Past.HasContact[node]);
            if (infected.Count >= caseCount + fewestUnrevealed && infected.Count <= known.Length / 2)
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
        var facts = new OutbreakFacts([
            .. outbreak.Cases.Select(node => new TestResult(node, options.Today, true, "")),
        ]);
        OutbreakModel model = background.ModelOf(facts, work);
        model = model with { Priors = model.Priors with { Given = hazard } };
        var posterior = new Posterior(model, options.Effort, options.RandomSeed + number, work);
        var estimate = new RiskEstimate(posterior, new Futures(posterior, options.RandomSeed, work).Current, work);
        double[] risks = estimate.Now;
        int[] listed = estimate.Listed;
        TracingList tracing = tracers.Take();
        tracing.Trace(outbreak.Cases);
        ListScore forwards = ListScore.Of(tracing.Forwards, listed, outbreak.Infected);
        ListScore bothWays = ListScore.Of(tracing.BothWays, listed, outbreak.Infected);
        tracers.Return(tracing);
        return new HiddenScore(outbreak)
        {
            Investigation = ListScore.Of(risks, listed, outbreak.Infected),
            TracingForwards = forwards,
            TracingBothWays = bothWays,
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
