namespace Forewarn;

/// <summary>One Markov chain: a state, and the list of moves that change it.</summary>
internal sealed class Chain
{
    private const double AllowanceForStart = 10;

    private readonly IMove[] moves;
    private long workOfMoves;
    private int sweeps;

    /// <summary>Chains start apart: the parameters from the prior, and every other one with too many infections.</summary>
    /// <exception cref="UnexplainedCaseException">A case cannot have been infected at any time.</exception>
    public Chain(OutbreakModel model, Trails trails, int randomSeed, int number)
    {
        var random = new SeededRandom(randomSeed, "chain", number);
        var scores = new double[model.ParameterCount];
        foreach (Parameter parameter in model.Learned().Where(each => each < Parameter.Drift))
        {
            // The first causes are drawn from these, and thousands by the wrong route would take long to undo.
            bool isOfRoute = parameter is <= Parameter.LocalRate or Parameter.Reach or Parameter.Decay;
            scores[(int)parameter] = Math.Clamp(random.NextNormal(), -2, 2) * (isOfRoute ? 0.5 : 1);
        }

        State = new OutbreakState(model, new Rates(model, scores), random);
        var ancestry = new Ancestry(model);
        var typical = new TypicalRates(model);
        var reroute = new RerouteMove(State, ancestry, typical, trails);
        var renew = new RenewMove(State, ancestry);
        if (reroute.Start() is int unexplained)
        {
            throw new UnexplainedCaseException(unexplained);
        }

        if (number % 2 == 1)
        {
            renew.RenewAncestry(AllowanceForStart);
        }

        moves =
        [
            renew,
            reroute,
            new RegraftMove(State, ancestry, typical),
            new ExchangeMove(State, ancestry),
            new SourceMove(State),
            new ParameterMove(State),
            new ScaleMove(State),
            new LocalGibbsMove(State, ancestry),
        ];
    }

    public OutbreakState State { get; }

    /// <summary>It is counted and not timed, so that threads change nothing. A unit is about a fifth of a microsecond.</summary>
    public long Work => workOfMoves + (3 * State.Pool.ChangeCount);

    public List<Draw> Draws { get; } = [];

    /// <summary>Keeps a draw whenever the number of all its sweeps is a multiple of the spacing.</summary>
    public void Run(int count, int spacing, bool isWarmUp, CancellationToken cancellation)
    {
        for (int sweep = 0; sweep < count; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (IMove move in moves)
            {
                workOfMoves += move.Sweep(isWarmUp);
            }

            sweeps++;
            if (sweeps % spacing == 0)
            {
                Draws.Add(Present());
            }
        }
    }

    /// <summary>Drops every other draw.</summary>
    public void Thin()
    {
        Draw[] kept = [.. Draws.Where((_, index) => index % 2 == 1)];
        Draws.Clear();
        Draws.AddRange(kept);
    }

    private Draw Present()
    {
        var infections = new Infection[State.Infected.Count];
        for (int place = 0; place < infections.Length; place++)
        {
            int cause = State.CauseOf(State.Infected.Nodes[place]);
            infections[place] = Infection.By(State.Pool[cause], State.Pool.IsPinned(cause));
        }

        return new Draw(State.Rates.Scores, State.Tally, infections);
    }
}

/// <summary>A case has no step on which it was open to infection.</summary>
internal sealed class UnexplainedCaseException(int node) : Exception
{
    public int Node => node;
}
