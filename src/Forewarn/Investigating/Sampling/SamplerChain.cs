namespace Forewarn;

/// <summary>
/// One Markov chain over outbreaks and strengths. Its draws depend only on the model, seed and number.
/// </summary>
internal sealed class SamplerChain
{
    private const double WarmUpShare = 0.25;
    private const double LongestWarmUpShare = 0.5;
    private const double SoftShare = 0.08;

    /// <summary>As a multiple of the fewest that it may make.</summary>
    private const double MostSweepsOfSlowChain = 4;

    /// <summary>The share of the detection costs with which warming up starts, where the cases are few.</summary>
    private const double SoftestCostShare = 0.05;

    /// <summary>The costs grow with the cases, so among many the start is softened to the costs of this many.</summary>
    private const double CasesOfSoftestCosts = 1.5;

    /// <summary>The cases' chains and the strengths hold each other in place, so they take turns within a sweep.</summary>
    private const int RoundsPerSweep = 2;

    private const int FewestAncestryMoves = 12;
    private const int AncestryMovesPerCase = 3;
    private const int MostAncestryMoves = 200;
    private const double AncestryShareOfEffort = 0.6;
    private const int FewestIntroductionMoves = 2;
    private const int CasesPerIntroductionMove = 4;

    private readonly OutbreakModel model;
    private readonly SeededRandom random;
    private readonly RandomDraws draws;
    private readonly SampledOutbreak outbreak;
    private readonly OnwardMoves onward;
    private readonly IntroductionMoves introductions;
    private readonly AncestryMoves ancestry;
    private readonly StrengthMoves strengths;
    private readonly ScaleMoves scales;
    private readonly int fewestAncestryMoves;

    private readonly Lineage lineage;
    private readonly SamplingEffort effort;
    private int sweeps;
    private int ancestryMoves;
    private long ancestryMovesMade;
    private long ancestryEffort;

    public SamplerChain(OutbreakModel model, SamplingEffort effort, int seed, int number)
    {
        this.model = model;
        this.effort = effort;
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
        scales = new ScaleMoves(model, outbreak, random);
        lineage = new Lineage(model, node => outbreak.Pool[outbreak.CauseOf(node)]);
        Start();
    }

    public long Effort => outbreak.Effort;

    /// <summary>The outbreaks that it has drawn so far.</summary>
    public List<OutbreakDraw> Kept { get; } = [];

    /// <summary>
    /// By step, the sum over the draws of the chance that a node infected on it would have gone unfound.
    /// </summary>
    public double[] UnfoundTotals { get; }

    /// <summary>Whether its sweeps cost so much that it will make few.</summary>
    public bool IsSlow => sweeps < MostSweepsOfSlowChain * effort.FewestSweeps * Progress;

    private double Progress => effort.Progress(outbreak.Effort, sweeps);

    // A large outbreak's first sweeps are the dearest, so its share of the effort may buy too few of them.
    private bool IsWarm => sweeps >= WarmUpShare * effort.FewestSweeps || Progress >= LongestWarmUpShare;

    /// <summary>Makes the first part of the warm-up, in which it finds an explanation of the cases.</summary>
    public void Settle(CancellationToken cancellation) => WarmUpTo(SoftShare, cancellation);

    /// <summary>Goes on to a share of its warm-up, and shows each outbreak on the way that explains the cases.</summary>
    public IEnumerable<SampledOutbreak> Glimpses(double share, CancellationToken cancellation)
    {
        while (Progress < share * WarmUpShare)
        {
            WarmUp(cancellation);
            if (outbreak.Unexplained.Count == 0)
            {
                yield return outbreak;
            }
        }
    }

    /// <summary>Warms up, and draws outbreaks until a share of the effort is spent. At 1 it has one or more.</summary>
    public void RunTo(double share, CancellationToken cancellation)
    {
        WarmUpTo(Math.Min(share, WarmUpShare), cancellation);
        while (Progress < share || (share == 1 && Kept.Count == 0))
        {
            Sweep(1, cancellation);
            if (outbreak.Unexplained.Count == 0 && IsWarm)
            {
                Kept.Add(Draw());
            }
        }
    }

    private void WarmUpTo(double progress, CancellationToken cancellation)
    {
        while (Progress < progress)
        {
            WarmUp(cancellation);
        }
    }

    private void WarmUp(CancellationToken cancellation)
    {
        // With the costs soft at first, a dealer can become infected before all its buyers are put down to it.
        double warmth = outbreak.Detection.FoundFirst > 1 ? Math.Min(1, Progress / SoftShare) : 1;
        double softest = Math.Min(SoftestCostShare, CasesOfSoftestCosts / outbreak.Detection.FoundFirst);
        Sweep(Math.Pow(softest, 1 - warmth), cancellation);
        BalanceMoves();
    }

    /// <summary>
    /// The cases' chains are the slowest to mix, so they keep their share of a large outbreak's effort.
    /// </summary>
    private void BalanceMoves()
    {
        double effortOfMove = (double)ancestryEffort / ancestryMovesMade;
        double restOfSweep = (double)(outbreak.Effort - ancestryEffort) / sweeps;
        double wanted = AncestryShareOfEffort / (1 - AncestryShareOfEffort) * restOfSweep / effortOfMove;
        ancestryMoves = (int)Math.Max(fewestAncestryMoves, Math.Min(wanted, MostAncestryMoves));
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

        // Soft costs would let a dense map fill up, and such an outbreak takes long to shrink again.
        outbreak.HoldsBackLocalSpread = costShare < 1 && model.Local is not null;
        List<NodeEvidence> cases = model.Evidence.Cases;
        for (int round = 0; round < RoundsPerSweep; round++)
        {
            outbreak.Detection.Redraw(outbreak.Infected, outbreak.InfectedTimes, costShare, draws);
            MoveAncestries(round * ancestryMoves / RoundsPerSweep, (round + 1) * ancestryMoves / RoundsPerSweep);
            if (costShare == 1)
            {
                scales.Move();
            }
        }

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

    private void MoveAncestries(int first, int end)
    {
        List<NodeEvidence> cases = model.Evidence.Cases;
        long effortAtStart = outbreak.Effort;
        for (int move = first; move < end; move++)
        {
            ancestry.Move(cases[move % cases.Count]);
        }

        ancestryEffort += outbreak.Effort - effortAtStart;
        ancestryMovesMade += end - first;
    }

    private OutbreakDraw Draw()
    {
        var infections = new Transmission[outbreak.Infected.Count];
        for (int i = 0; i < infections.Length; i++)
        {
            infections[i] = outbreak.Pool[outbreak.CauseOf(outbreak.Infected[i])];
        }
        outbreak.Detection.AddChancesUnfound(UnfoundTotals);
        List<Transmission> introduced = introductions.List().ConvertAll(handle => outbreak.Pool[handle]);
        return lineage.Draw(infections, introduced, outbreak.Strengths, draws);
    }
}
