namespace Forewarn;

/// <summary>
/// One Markov chain over outbreaks and strengths. Its draws depend only on the model, seed and number.
/// </summary>
internal sealed class SamplerChain
{
    private const double WarmUpShare = 0.25;
    private const double SoftShare = 0.08;
    private const double FewestFuturesPerDraw = 0.1;
    private const double MostFuturesPerDraw = 8;
    private const double EffortOfCheapSweep = 2000;

    /// <summary>The share of the detection costs with which warming up starts.</summary>
    private const double SoftestCostShare = 0.05;

    private const int FewestAncestryMoves = 12;
    private const int AncestryMovesPerCase = 3;
    private const int MostAncestryMoves = 200;
    private const double AncestryShareOfEffort = 0.6;
    private const int FewestIntroductionMoves = 2;
    private const int CasesPerIntroductionMove = 4;
    private const double FutureShareOfEffort = 0.3;

    private readonly OutbreakModel model;
    private readonly SeededRandom random;
    private readonly RandomDraws draws;
    private readonly SampledOutbreak outbreak;
    private readonly OnwardMoves onward;
    private readonly IntroductionMoves introductions;
    private readonly AncestryMoves ancestry;
    private readonly StrengthMoves strengths;
    private readonly FutureSpread future;
    private readonly int fewestAncestryMoves;
    private int sweeps;
    private int ancestryMoves;
    private long ancestryEffort;

    public SamplerChain(OutbreakModel model, int seed, int number)
    {
        this.model = model;
        fewestAncestryMoves = Math.Max(FewestAncestryMoves, AncestryMovesPerCase * model.Evidence.Cases.Count);
        ancestryMoves = fewestAncestryMoves;
        UnfoundTotals = new double[model.Clock.Today + 1];
        random = new SeededRandom(seed, "outbreak sampler", number);
        draws = new RandomDraws(random);
        outbreak = new SampledOutbreak(model, random);
        onward = new OnwardMoves(model, outbreak, random);
        introductions = new IntroductionMoves(model, outbreak, random);
        ancestry = new AncestryMoves(model, outbreak, introductions, random);
        strengths = new StrengthMoves(model, outbreak, random, draws);
        // Its own stream, so that what lies ahead cannot change what is drawn for today.
        future = new FutureSpread(model, outbreak, new SeededRandom(seed, "future spread", number));
    }

    /// <summary>
    /// By step, the sum over the draws of the chance that a node infected on it would have gone unfound.
    /// </summary>
    public double[] UnfoundTotals { get; }

    /// <summary>Warms up, and then draws outbreaks until the effort is spent. It gives at least one.</summary>
    public List<OutbreakDraw> Run(SamplingEffort effort, CancellationToken cancellation)
    {
        Start();
        double Progress() => effort.Progress(outbreak.Effort, sweeps);
        bool needsSoftening = outbreak.Detection.FoundFirst > 1;
        while (Progress() < WarmUpShare)
        {
            // With the costs soft at first, a dealer can become infected before all its buyers are put down to it.
            double warmth = needsSoftening ? Math.Min(1, Progress() / SoftShare) : 1;
            Sweep(Math.Pow(SoftestCostShare, 1 - warmth), cancellation);
            BalanceMoves();
        }

        double futuresPerDraw = FuturesPerDraw();
        List<OutbreakDraw> kept = [];
        while (Progress() < 1 || kept.Count == 0)
        {
            Sweep(1, cancellation);
            if (outbreak.Unexplained.Count == 0)
            {
                double futuresSoFar = Math.Ceiling(kept.Count * futuresPerDraw);
                kept.Add(Draw(futures: (int)(Math.Ceiling((kept.Count + 1) * futuresPerDraw) - futuresSoFar)));
            }
        }

        return kept;
    }

    /// <summary>
    /// Fixed before the draws begin, since choosing by each draw's own cost would favour small outbreaks.
    /// </summary>
    private double FuturesPerDraw()
    {
        if (model.Clock.Last == model.Clock.Today)
        {
            return 0;
        }

        future.Draw(introductionRate: 0);
        double effortOfSweep = (double)outbreak.Effort / sweeps;
        double affordable = FutureShareOfEffort * effortOfSweep / future.Effort;

        // Several futures for one draw are worth it only where draws are dear, and so few.
        double most = Math.Clamp(effortOfSweep / EffortOfCheapSweep, 1, MostFuturesPerDraw);
        return Math.Clamp(affordable, FewestFuturesPerDraw, most);
    }

    /// <summary>
    /// The cases' chains are the slowest to mix, so they keep their share of a large outbreak's effort.
    /// </summary>
    private void BalanceMoves()
    {
        bool hasTooLittle = ancestryEffort < AncestryShareOfEffort * outbreak.Effort;
        int wanted = hasTooLittle ? ancestryMoves + (ancestryMoves / 8) : ancestryMoves - (ancestryMoves / 8);
        ancestryMoves = Math.Clamp(wanted, fewestAncestryMoves, Math.Max(fewestAncestryMoves, MostAncestryMoves));
    }

    /// <summary>Every case starts as an introduction of its own, which is always possible.</summary>
    private void Start()
    {
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            int lead = random.Next(1 + (model.Clock.Lookback / 4));
            outbreak.Force(Transmission.Introduction(known.Node, Math.Max(0, (int)known.InfectedBy - lead)));
        }

        // A chain finds its way up from too small an outbreak far sooner than down from too large a one.
        Strengths start = outbreak.Strengths;
        outbreak.Strengths = start with { UnrecordedScale = 0, LocalRate = 0 };
        outbreak.Spread(double.PositiveInfinity);
        outbreak.Keep();
        outbreak.Strengths = start;
    }

    private void Sweep(double costShare, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        sweeps++;
        List<NodeEvidence> cases = model.Evidence.Cases;
        outbreak.Detection.Redraw(outbreak.Infected, outbreak.Times, costShare, draws);
        long effortAtStart = outbreak.Effort;
        for (int move = 0; move < ancestryMoves; move++)
        {
            ancestry.Move(cases[move % cases.Count]);
        }

        ancestryEffort += outbreak.Effort - effortAtStart;

        for (int move = 0; move < FewestIntroductionMoves + (cases.Count / CasesPerIntroductionMove); move++)
        {
            introductions.AddOrRemove();
        }

        onward.Sweep();
        if (costShare == 1)
        {
            strengths.Move();
        }

        outbreak.Unexplained.Tune(4 / Math.Sqrt(16 + sweeps));
    }

    private Route RouteOnwardFrom(int source)
    {
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            Transmission step = outbreak.Pool[outbreak.CauseOf(known.Node)];
            while (step.Sender >= 0 && step.Sender != source && !model.Evidence.IsCase(step.Sender))
            {
                step = outbreak.Pool[outbreak.CauseOf(step.Sender)];
            }

            if (step.Sender == source)
            {
                return step.Route;
            }
        }

        return Route.Introduction;
    }

    private OutbreakDraw Draw(int futures)
    {
        var infections = new Transmission[outbreak.Infected.Count];
        for (int i = 0; i < infections.Length; i++)
        {
            infections[i] = outbreak.Pool[outbreak.CauseOf(outbreak.Infected[i])];
        }

        outbreak.Detection.AddChancesUnfound(UnfoundTotals);
        List<int> introduced = introductions.List();
        Transmission source = outbreak.Pool[introduced.MinBy(handle => outbreak.Pool[handle].Time)];
        double introductionRate = model.Introductions.DrawRate(introduced.Count, draws);
        return new OutbreakDraw(infections, source, outbreak.Strengths)
        {
            IntroductionRate = introductionRate,
            SourceRoute = RouteOnwardFrom(source.Receiver),
            Futures = [.. Enumerable.Range(0, futures).Select(_ => future.Draw(introductionRate))],
        };
    }
}
