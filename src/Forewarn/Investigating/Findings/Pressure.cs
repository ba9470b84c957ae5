using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The transmissions to expect at each node by each route, if senders were infected independently, as often as in the
/// draws. It is rough but free of noise, so it orders the many nodes that few draws reach.
/// </summary>
internal sealed class Pressure
{
    private readonly OutbreakModel model;
    private readonly Strengths strengths;
    private readonly NodePressure[] byNode;
    private readonly double[] scales = new double[InfectionTally.RouteCount];
    private readonly double introductions;
    private readonly UnrecordedSpell? spell;

    // By node, the steps for which it is expected to spread locally.
    private readonly double[] localSteps;
    private (double AsSource, double AsTarget) appetite;

    /// <summary>Sums over the steps on which <paramref name="weightOfStep"/> is above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pressure(
        OutbreakModel model,
        InfectionTally tally,
        TypicalStrengths typical,
        UnrecordedSpell? spell,
        double[] weightOfStep,
        Workspace workspace
    )
    {
        this.model = model;
        strengths = typical.Strengths;
        byNode = workspace.Cleared<NodePressure>(model.NodeCount);
        this.spell = spell;
        localSteps = new double[model.Local is null ? 0 : model.NodeCount];

        var infected = new double[weightOfStep.Length];

        // In order of node, since that is how their contacts and links lie in memory.
        for (int sender = 0; sender < model.NodeCount; sender++)
        {
            if (tally.Has(sender))
            {
                tally.ShareByStep(sender, infected);
                AddSender(sender, infected, typical, weightOfStep);
            }
        }

        introductions = typical.IntroductionRate * weightOfStep.Sum();
        SpreadLocalPressure();
    }

    /// <summary>
    /// Lowers each route's pressure on the listed nodes to match their infections in the draws. Only those that are
    /// not yet infected can be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MatchTo(InfectionTally tally, int[] listed, double[] infectedAlready)
    {
        Span<double> expected = stackalloc double[InfectionTally.RouteCount];
        Span<double> pressures = stackalloc double[InfectionTally.RouteCount];
        foreach (int node in listed)
        {
            FillUnscaled(node, pressures);
            double spared = 1 - infectedAlready[node];
            for (int route = 0; route < pressures.Length; route++)
            {
                expected[route] += spared * pressures[route] / (1 + (pressures[route] / 2));
            }
        }

        Span<double> seen = stackalloc double[InfectionTally.RouteCount];
        foreach (int node in tally.Nodes)
        {
            for (int route = 0; route < seen.Length && !model.Evidence.IsCase(node); route++)
            {
                seen[route] += tally.CountBy(node, (Route)route);
            }
        }

        for (int route = 0; route < scales.Length; route++)
        {
            // One more on each side keeps a route that no draw took.
            scales[route] = Math.Min(1, (seen[route] + 1) / ((expected[route] * tally.Draws) + 1));
        }
    }

    /// <summary>The recorded contact or known link that adds the most to a node, if any. A link has no time.</summary>
    public Transmission? StrongestOn(int node)
    {
        if (byNode[node].Strongest == 0)
        {
            return null;
        }

        int channel = byNode[node].StrongestChannel;
        return channel >= 0
            ? model.Recorded[channel].AsTransmission
            : new Transmission(spell!.Links.Senders[~channel], node, 0, Route.KnownLink, ~channel);
    }

    /// <summary>Fills in a known node's pressure by each route, and gives their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double On(int node, Span<double> byRoute)
    {
        FillUnscaled(node, byRoute);
        double total = 0;
        for (int route = 0; route < scales.Length; route++)
        {
            byRoute[route] *= scales[route];
            total += byRoute[route];
        }

        return total;
    }

    /// <summary>The share of a node's pressure by recorded contacts and known links that comes by its strongest.</summary>
    public double ConcentrationOn(int node) =>
        byNode[node] is { Strongest: > 0 } on ? on.Strongest / (on.Recorded + on.KnownLink) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillUnscaled(int node, Span<double> byRoute)
    {
        byRoute[(int)Route.Recorded] = byNode[node].Recorded;
        byRoute[(int)Route.KnownLink] = byNode[node].KnownLink;
        byRoute[(int)Route.NewLink] = spell?.NewLinkRate(appetite, node) ?? 0;
        byRoute[(int)Route.Local] = byNode[node].Local;
        byRoute[(int)Route.Introduction] = introductions * model.Introductions.ShareOf(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSender(int sender, double[] infected, TypicalStrengths typical, double[] weightOfStep)
    {
        foreach (RecordedRoute.Contact contact in model.Recorded.SentBy(sender))
        {
            int step = (int)contact.Time;
            Add(contact.AsTransmission, infected[step] * weightOfStep[step] * strengths.ChanceOf(contact.Weight));
        }

        bool isInList = model.Evidence.Of(sender) is not null;
        double steps = 0;
        double tradingSteps = 0;
        for (int step = 0; step < infected.Length; step++)
        {
            double exposure =
                infected[step] * weightOfStep[step] * (isInList ? typical.Infectiousness(sender, step) : 1);
            steps += exposure;
            tradingSteps += exposure * strengths.UnrecordedScale * (spell?.Weights[step] ?? 0);
        }

        if (spell is not null && tradingSteps > 0)
        {
            foreach (int link in spell.Links.BySender[sender])
            {
                Add(
                    new Transmission(sender, spell.Links.Receivers[link], 0, Route.KnownLink, link),
                    tradingSteps * spell.RateOn(link)
                );
            }

            var (asSource, asTarget) = spell.NewLinkAppetite(sender);
            appetite.AsSource += tradingSteps * asSource;
            appetite.AsTarget += tradingSteps * asTarget;
        }

        if (model.Local is not null)
        {
            localSteps[sender] = steps;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Transmission transmission, double amount)
    {
        ref NodePressure on = ref byNode[transmission.Receiver];
        bool isRecorded = transmission.Route == Route.Recorded;
        (isRecorded ? ref on.Recorded : ref on.KnownLink) += (float)amount;
        if (amount > on.Strongest)
        {
            on.Strongest = (float)amount;
            on.StrongestChannel = isRecorded ? transmission.Channel : ~transmission.Channel;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadLocalPressure()
    {
        if (model.Local is not LocalRoute local)
        {
            return;
        }

        // In order of place, since neighbours read and write the same memory.
        var changes = new double[local.Geography.Order.Length + 1];
        foreach (int sender in local.Geography.Order)
        {
            if (localSteps[sender] > 0)
            {
                local.AddKernel(sender, changes, localSteps[sender], strengths.Reach);
            }
        }

        double kernelSum = 0;
        for (int position = 0; position < local.Geography.Order.Length; position++)
        {
            int node = local.Geography.Order[position];
            kernelSum += changes[position];
            byNode[node].Local = (float)(Math.Max(0, kernelSum) * local.RateAtNoDistance(node, strengths));
        }
    }

    private struct NodePressure
    {
        public float Recorded;
        public float KnownLink;
        public float Local;
        public float Strongest;

        /// <summary>The number of a recorded contact, or the complement of that of a known link.</summary>
        public int StrongestChannel;
    }
}
