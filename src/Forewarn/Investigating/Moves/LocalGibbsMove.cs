namespace Forewarn;

/// <summary>
/// Gibbs sampling for local spread. Where that is dense, most transmissions infect nobody, and they would hold the
/// parameters in place. So they are summed out, the nodes and the parameters are drawn in turn, and they are drawn again.
/// </summary>
internal sealed class LocalGibbsMove(OutbreakState state, Ancestry ancestry) : IMove
{
    /// <summary>When all of the outbreak is local spread.</summary>
    private const double MostRounds = 10;

    /// <summary>With less local spread than about a fifth, the other moves do better.</summary>
    private const double LeastSquaredShare = 0.04;

    /// <summary>Fewer infections leave the parameters loose, so that they need not be drawn in every round.</summary>
    private const double InfectionsToHoldParameters = 150;

    /// <summary>It writes down every stock period and cull, which must not outweigh the outbreak.</summary>
    private const double MostRecordsForEachInfection = 500;

    private const double ChanceOfRetimingLeaf = 0.25;

    private readonly OutbreakModel model = state.Model;
    private readonly ParameterMove parameters = new(state);
    private readonly Tuned infections = new(0);
    private readonly Tuned share = new(0);
    private readonly PriorityQueue<int, int> toVisit = new();
    private (LocalConditional Conditional, Retiming Retiming, LeafRenewal Leaves)? tools;

    public long Sweep(bool isWarmUp)
    {
        if (model.Local is null)
        {
            return 0;
        }

        if (isWarmUp)
        {
            int local = state.Infected.Nodes.ToArray().Count(node => state.InfectionOf(node).Route == Route.Local);
            infections.Follow(local);
            share.Follow(local / (state.Infected.Count + 3.0));
        }

        int rounds = (int)Math.Ceiling(MostRounds * ((share.Value * share.Value) - LeastSquaredShare));
        if (rounds <= 0)
        {
            return 0;
        }

        var (conditional, retiming, leaves) = tools ??= MakeTools();
        int records = conditional.Open.Recorded.Length;
        if (records > MostRecordsForEachInfection * infections.Value)
        {
            return 0;
        }

        int roundsApart = (int)Math.Clamp(InfectionsToHoldParameters / infections.Value, 1, rounds);
        long before = conditional.Work;
        long work = (10L * state.Infected.Count) + records;
        state.DropWastedSpread();
        conditional.Open.Fill(state.Copy().Infected, state.Rates.Catching);

        // The rate of reporting is this over its conditional's rate. The parameters may change while this is held.
        double shape = model.ReportingGiven(state.Tally).Shape;
        double reports = new RandomDraws(state.Random).Next((shape, 1));
        for (int round = 0; round < rounds; round++)
        {
            conditional.Reporting = reports / model.ReportingGiven(state.Tally).Rate;
            conditional.Refresh();
            VisitAll(retiming, leaves);
            reports = Reflected(conditional.Reporting * model.ReportingGiven(state.Tally).Rate, shape);
            work += 10L * state.Infected.Count;
            work += round % roundsApart == 0 ? parameters.Sweep(isWarmUp, conditional.Open) : 0;
        }

        state.RestoreWastedSpread(ancestry);
        return work + (4 * (conditional.Work - before));
    }

    private (LocalConditional, Retiming, LeafRenewal) MakeTools()
    {
        var conditional = new LocalConditional(state);
        return (conditional, new Retiming(state, conditional), new LeafRenewal(state, conditional));
    }

    /// <summary>In the order of the map, whatever the state, each node that is infected when its turn comes.</summary>
    private void VisitAll(Retiming retiming, LeafRenewal leaves)
    {
        LocalRoute local = model.Local!;
        foreach (int node in state.Infected.Nodes)
        {
            if (local.Reaches(node))
            {
                toVisit.Enqueue(node, local.Tree.LeafOf(node));
            }
        }

        int passed = -1;
        while (toVisit.TryDequeue(out int node, out int turn))
        {
            bool isDue = turn > passed && state.CauseOf(node) != 0;
            passed = Math.Max(passed, turn);
            if (isDue)
            {
                // A hidden leaf is mostly renewed whole, with a new date.
                if (!leaves.IsHiddenLeaf(node) || state.Random.Chance(ChanceOfRetimingLeaf))
                {
                    retiming.Try(node);
                }

                leaves.Try(node);
                leaves.Added.ForEach(added => toVisit.Enqueue(added, local.Tree.LeafOf(added)));
            }
        }
    }

    /// <summary>Overrelaxes a gamma variate of rate 1, about the mode of its logarithm.</summary>
    private double Reflected(double value, double shape)
    {
        double opposite = shape * shape / value;
        double logRatio = (shape * Math.Log(opposite / value)) - opposite + value;
        return -state.Random.NextExponential() < logRatio ? opposite : value;
    }
}
