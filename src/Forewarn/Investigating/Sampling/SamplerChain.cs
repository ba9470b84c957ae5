namespace Forewarn;

/// <summary>One Markov chain over outbreaks and strengths. Its draws depend only on the model, seed and number.</summary>
internal sealed class SamplerChain
{
    private const double WarmUpShare = 0.25;

    /// <summary>The share of the detection costs with which warming up starts.</summary>
    private const double SoftestShare = 0.02;

    private const int FewestAncestryMoves = 12;
    private const int AncestryMovesPerCase = 3;
    private const double FutureShareOfEffort = 0.5;

    private readonly OutbreakModel model;
    private readonly SeededRandom random;
    private readonly RandomDraws draws;
    private readonly SampledOutbreak outbreak;
    private readonly OnwardMoves onward;
    private readonly IntroductionMoves introductions;
    private readonly AncestryMoves ancestry;
    private readonly StrengthMoves strengths;
    private readonly FutureSpread future;
    private int sweeps;

    public SamplerChain(OutbreakModel model, int seed, int number)
    {
        this.model = model;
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

    /// <summary>By step, the sum over the draws of the chance that a node infected on it would have gone unfound.</summary>
    public double[] UnfoundTotals { get; }

    /// <summary>Warms up, and then draws outbreaks until the effort is spent. It gives at least one.</summary>
    public List<OutbreakDraw> Run(SamplingEffort effort, CancellationToken cancellation)
    {
        Start();
        double Progress() => effort.Progress(outbreak.Effort, sweeps);
        while (Progress() < WarmUpShare)
        {
            // With the costs soft at first, a dealer can become infected before all its buyers are put down to it.
            double warmth = Math.Min(1, 2 * Progress() / WarmUpShare);
            Sweep(Math.Pow(SoftestShare, 1 - warmth), cancellation);
        }

        List<OutbreakDraw> kept = [];
        long effortBefore = outbreak.Effort;
        while (Progress() < 1 || kept.Count == 0)
        {
            Sweep(1, cancellation);
            if (outbreak.Unexplained.Count == 0)
            {
                kept.Add(Draw(withFuture: future.Effort <= FutureShareOfEffort * (outbreak.Effort - effortBefore)));
            }
        }

        return kept;
    }

    /// <summary>Every case starts as an introduction of its own, which is always possible.</summary>
    private void Start()
    {
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            int lead = random.Next(1 + (model.Clock.Lookback / 4));
            outbreak.Force(Transmission.Introduction(known.Node, Math.Max(0, (int)known.InfectedBy - lead)));
        }

        outbreak.Spread(double.PositiveInfinity);
        outbreak.Keep();
    }

    private void Sweep(double costShare, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        sweeps++;
        List<NodeEvidence> cases = model.Evidence.Cases;
        outbreak.Detection.Redraw(outbreak.Infected, outbreak.Times, costShare, draws);
        for (int move = 0; move < Math.Max(FewestAncestryMoves, AncestryMovesPerCase * cases.Count); move++)
        {
            ancestry.Move(cases[move % cases.Count]);
        }

        for (int move = 0; move <= cases.Count / 2; move++)
        {
            introductions.AddOrRemove();
        }

        onward.Sweep();
        strengths.Move();
        outbreak.Unexplained.Tune(4 / Math.Sqrt(16 + sweeps));
    }

    private OutbreakDraw Draw(bool withFuture)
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
            Future = withFuture && model.Clock.Last > model.Clock.Today ? future.Draw(introductionRate) : null,
        };
    }
}
