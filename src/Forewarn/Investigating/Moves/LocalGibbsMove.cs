namespace Forewarn;

/// <summary>
/// Gibbs sampling for local spread. Where that is dense, most transmissions infect nobody, and they would hold the
/// parameters in place. So they are summed out, the nodes and the parameters are drawn in turn, and they are drawn again.
/// </summary>
internal sealed class LocalGibbsMove(OutbreakState state, Ancestry ancestry) : IMove
{
    private const int MostRounds = 6;

    /// <summary>Beyond two rounds, each so many nodes that were infected over the fence earn another.</summary>
    private const double InfectionsForEachRound = 60;

    /// <summary>It passes over every place and step, which must not outweigh the outbreak.</summary>
    private const double MostCellsForEachInfection = 8000;

    /// <summary>The nodes that are looked at in a round without any sign of a risk.</summary>
    private const double VisitsAtRandom = 20;

    private readonly OutbreakModel model = state.Model;
    private readonly ParameterMove parameters = new(state);
    private readonly Tuned infections = new(0);
    private (OpenField Open, LocalConditional Conditional, float[] Visits)? tools;

    public long Sweep(bool isWarmUp)
    {
        if (model.Local is not LocalRoute local)
        {
            return 0;
        }

        if (isWarmUp)
        {
            infections.Follow(
                state.Infected.Nodes.ToArray().Count(node => state.Pool[state.CauseOf(node)].Route == Route.Local)
            );
        }

        int[] placed = local.Geography.Order;
        double cells = (double)placed.Length * model.End;
        int rounds = Math.Min(MostRounds, 2 + (int)(infections.Value / InfectionsForEachRound));
        if (cells > MostCellsForEachInfection * infections.Value)
        {
            return 0;
        }

        var (open, conditional, visits) = tools ??= MakeTools(placed.Length);
        long before = conditional.Work;
        long work = (10L * state.Infected.Count) + (long)(cells / 100);
        state.DropWastedSpread();
        open.Fill(state.Copy().Infected, state.Rates.Catching);
        for (int round = 0; round < rounds; round++)
        {
            conditional.Prepare();
            for (int place = 0; place < placed.Length; place++)
            {
                Visit(placed[place], conditional, ref visits[place], isWarmUp);
            }

            work += parameters.Sweep(isWarmUp, open) + (placed.Length / 20);
        }

        state.RestoreWastedSpread(ancestry);
        return work + (4 * (conditional.Work - before));
    }

    private (OpenField, LocalConditional, float[]) MakeTools(int places)
    {
        var open = new OpenField(model);
        return (open, new LocalConditional(state, open), [.. Enumerable.Repeat(1f, places)]);
    }

    /// <summary>Whether a node is infected is drawn as often as the warm-up found it worth while, whatever it now is.</summary>
    private void Visit(int node, LocalConditional conditional, ref float chance, bool isWarmUp)
    {
        if (state.CauseOf(node) != 0)
        {
            conditional.Retime(node);
        }

        if (!state.Random.Chance(chance) || model.Evidence[node].IsReported)
        {
            return;
        }

        double risk = conditional.Revisit(node);
        if (isWarmUp)
        {
            double wanted = Math.Min(1, Math.Max(VisitsAtRandom / model.KnownNodes.Length, 4 * risk));
            chance = (float)(wanted > chance ? wanted : (chance + wanted) / 2);
        }
    }
}
