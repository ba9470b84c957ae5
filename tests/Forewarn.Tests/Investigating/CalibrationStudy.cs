namespace Forewarn.Tests;

/// <summary>
/// Simulation-based calibration (Talts et al. 2018). Parameters are drawn from the priors, and an outbreak from the
/// simulator. If the sampler draws the posterior, the truth's rank among its draws is uniform.
/// </summary>
internal sealed class CalibrationStudy
{
    private const int Alert = 100;
    private const int Lookback = 10;
    private const int MissingDays = 3;
    private const int CullDelay = 2;

    private static readonly Practice Team = new(Delay.Of(0), null, Delay.Of(CullDelay), StopsMoves: true);

    private readonly int cases;
    private readonly Population population;
    private readonly InvestigationOptions options;
    private readonly Background background;
    private readonly OutbreakFacts known;

    /// <summary>An invented country for outbreaks of about so many cases, with every route and every kind of fact.</summary>
    public CalibrationStudy(int cases)
    {
        this.cases = cases;
        int nodes = 30 + (2 * cases);
        int today = Alert + 2 + (int)(2.5 * Math.Sqrt(cases));
        var random = new SeededRandom(cases, "country");
        var builder = new ContactLogBuilder();
        for (int day = Alert - 40; day <= today - MissingDays; day++)
        {
            for (int move = 0; move < nodes / 8; move++)
            {
                // The first node is a dealer, and most sales go to a usual partner.
                int source = random.Chance(0.1) ? 0 : random.Next(nodes);
                int step = 1 + random.Next(random.Chance(0.7) && source > 0 ? 3 : nodes - 1);
                builder.Add($"{source}", $"{(source + step) % nodes}", Moment.FromNumber(day));
            }
        }

        ContactLog log = builder.Build();
        int[] all = [.. Enumerable.Range(0, log.Nodes.Count)];
        double side = 1500 * Math.Sqrt(nodes);
        population = new Population(new LinkedContacts(log, new Work(1)), Undirected: false)
        {
            Attributes = new NodeAttributes
            {
                Places =
                [
                    .. all.Select(_ => ((double, double)?)(side * random.NextDouble(), side * random.NextDouble())),
                ],
                Types = [.. all.Select(node => node % 3 == 0 ? "pigs" : "cattle")],
            },
            Sizes = [.. all.Select(_ => Math.Exp(4 + random.NextNormal()))],
        };
        options = new InvestigationOptions
        {
            Today = Moment.FromNumber(today),
            Lookback = Lookback,
            Horizon = 5,
            CompleteUntil = Moment.FromNumber(today - MissingDays),
        };
        background = Background.For(population, Moment.FromNumber(Alert), options, new Work(1));
        known = new OutbreakFacts([])
        {
            Stocked =
            [
                .. all.Where(node => node % 7 == 6)
                    .SelectMany(node =>
                        new StockPeriod[]
                        {
                            new(node, null, Moment.FromNumber(Alert - 6 + (node % 5)), ""),
                            new(node, Moment.FromNumber(Alert - 2 + (node % 5)), null, ""),
                        }
                    ),
            ],
        };
    }

    public static string[] Quantities { get; } =
    ["infected", "start", "transmission", "local rate", "latent", "reach", "cases to come"];

    /// <summary>For each quantity, the share of the draws below the truth. Ties are broken at random.</summary>
    public (double[] Ranks, bool IsSettled) Run(int number, Work work)
    {
        var random = new SeededRandom(number, "calibration", cases);
        var (happened, facts) = Invent(random);
        var investigation = new Investigation(
            new Groundwork(population),
            facts,
            options with
            {
                RandomSeed = number,
            },
            work,
            measuresRecord: false
        );
        double[] truth = Measure(happened);
        double[][] drawn = Array.ConvertAll(investigation.Inference.Futures.Current, Measure);
        double RankOf(double value, int quantity) =>
            (
                drawn.Count(each => each[quantity] < value)
                + (random.NextDouble() * (1 + drawn.Count(each => each[quantity] == value)))
            ) / (drawn.Length + 1);

        return ([.. truth.Select(RankOf)], investigation.Diagnostics.IsSettled);
    }

    /// <summary>
    /// How many standard errors the ranks' mean, and their mean distance from the middle, lie from those of uniform
    /// ones. The first shows a bias, and the second ranges that are too narrow or too wide.
    /// </summary>
    public static (double Bias, double Narrowness) Scores(IReadOnlyList<double> ranks) =>
        (
            (ranks.Average() - 0.5) * Math.Sqrt(12.0 * ranks.Count),
            (ranks.Average(rank => Math.Abs(rank - 0.5)) - 0.25) * Math.Sqrt(48.0 * ranks.Count)
        );

    public OutbreakModel ModelOf(int number) =>
        background.ModelOf(Invent(new SeededRandom(number, "calibration", cases)).Facts, new Work(1));

    private (Future Truth, OutbreakFacts Facts) Invent(SeededRandom random)
    {
        (Future, OutbreakFacts)? made = null;
        while (made is null)
        {
            made = Simulate(random);
        }

        return made.Value;
    }

    private double[] Measure(Future future)
    {
        int today = background.Clock.Today;
        double[] scores = future.Scenario.Rates.Scores;
        return
        [
            future.Fates.Count(fate => fate.Infection.Step <= today),
            future.Fates.Single(fate => fate.Infection.Route == Route.Source).Infection.Step,
            .. new[] { Parameter.Transmission, Parameter.LocalRate, Parameter.Latent, Parameter.Reach }.Select(each =>
                scores[(int)each]
            ),
            future.Fates.Count(fate => fate.Confirmed > today && fate.Confirmed < NodeHistory.Never),
        ];
    }

    /// <summary>Null when the outbreak does not come to light as the model assumes, or has too few or too many cases.</summary>
    private (Future, OutbreakFacts)? Simulate(SeededRandom random)
    {
        StepClock clock = background.Clock;
        OutbreakModel model = background.ModelOf(known, new Work(1));
        double[] scores = [.. Enumerable.Range(0, model.ParameterCount).Select(_ => random.NextNormal())];
        var gamma = new RandomDraws(random);
        var source = new Infection(
            random.Next(model.NodeCount),
            Transmission.Outside,
            0,
            (short)random.Next(clock.FirstCase + 1),
            Route.Source,
            true
        );
        var rates = new Rates(model, scores);
        var start = new Scenario(
            [source],
            rates,
            rates.Course.Pace * gamma.Next((Priors.ReportingShape, model.Priors.ReportingRate)),
            gamma.Next(model.Priors.Unknown),
            random.NextBits()
        );
        Future early = new OutbreakSimulator(model, Team, 0, clock.FirstCase).Run(start, Policy.Current);
        Fate[] going = Array.FindAll(early.Fates, fate => fate.Spell.End > clock.FirstCase);
        if (
            going.Length == 0
            || !model.Evidence[source.Node].IsOpen(source.Step)
            || !random.Chance(Priors.ChanceOfNotice(going.Length))
            || random.NextExponential() < going.Length / Priors.MostInfectedForEachFirstCase
        )
        {
            return null;
        }

        Fate first = going[random.Next(going.Length)];
        if (!random.Chance(start.Rates.Course.Signs[clock.FirstCase - first.Infection.Step]))
        {
            return null;
        }

        model = background.ModelOf(WithCases([(first.Node, clock.FirstCase)]), new Work(1));
        start = start with
        {
            Infections = Array.ConvertAll(early.Fates, fate => fate.Infection),
            Rates = new Rates(model, scores),
            Luck = random.NextBits(),
        };
        Future truth = new OutbreakSimulator(model, Team, clock.FirstCase + 1, clock.Last).Run(start, Policy.Current);
        return Observe(truth, random) is OutbreakFacts facts ? (truth, facts) : null;
    }

    /// <summary>Four nodes are visited today. The outbreaks in which that finds something are passed over.</summary>
    private OutbreakFacts? Observe(Future truth, SeededRandom random)
    {
        int today = background.Clock.Today;
        Dictionary<int, Fate> fates = truth
            .Fates.Where(fate => fate.Infection.Step <= today)
            .ToDictionary(fate => fate.Node);
        Fate[] found = [.. fates.Values.Where(fate => fate.Confirmed <= today)];
        Route RootOf(Infection infection) =>
            infection.Sender < 0 ? infection.Route : RootOf(fates[infection.Sender].Infection);
        if (Math.Abs(found.Length - cases) > cases / 4 || !found.Any(fate => RootOf(fate.Infection) == Route.Source))
        {
            return null;
        }

        int[] visited = [.. Enumerable.Range(0, 4).Select(each => 5 * each).Except(found.Select(fate => fate.Node))];
        bool IsPositive(int node) =>
            fates.TryGetValue(node, out Fate fate)
            && fate.Spell.End > today
            && random.Chance(options.Sensitivity * truth.Scenario.Rates.Course.Testable[today - fate.Infection.Step]);

        OutbreakFacts facts = WithCases([.. found.Select(fate => (fate.Node, fate.Confirmed))]);
        return visited.Any(IsPositive)
            ? null
            : facts with
            {
                Results = [.. facts.Results, .. visited.Select(node => new TestResult(node, options.Today, false, ""))],
            };
    }

    private OutbreakFacts WithCases((int Node, int Step)[] found)
    {
        StepClock clock = background.Clock;
        return known with
        {
            Results = [.. found.Select(each => new TestResult(each.Node, clock.At(each.Step), true, "result"))],
            Events =
            [
                .. found.Select(each => new NodeEvent(
                    each.Node,
                    NodeEventKind.Suspected,
                    clock.At(each.Step),
                    "suspicion"
                )),
                .. found.Select(each => new NodeEvent(
                    each.Node,
                    NodeEventKind.Removed,
                    clock.At(each.Step + CullDelay),
                    "cull"
                )),
            ],
        };
    }
}
