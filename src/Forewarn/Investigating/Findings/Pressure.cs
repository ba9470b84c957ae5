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
    private readonly float[][] byRoute;
    private readonly UnrecordedSpell? spell;
    private readonly float[] strongest;

    // The number of a recorded contact, or the complement of that of a known link.
    private readonly int[] strongestChannel;
    private readonly double[] localChanges;
    private (double AsSource, double AsTarget) appetite;

    /// <summary>Sums over the steps on which <paramref name="weightOfStep"/> is above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pressure(
        OutbreakModel model,
        InfectionTally tally,
        TypicalStrengths typical,
        UnrecordedSpell? spell,
        double[] weightOfStep
    )
    {
        this.model = model;
        strengths = typical.Strengths;
        byRoute = [.. Enumerable.Range(0, InfectionTally.RouteCount).Select(_ => new float[model.NodeCount])];
        strongest = new float[model.NodeCount];
        strongestChannel = new int[model.NodeCount];
        this.spell = spell;
        localChanges = new double[(model.Local?.Geography.Order.Length ?? 0) + 1];

        var infected = new double[weightOfStep.Length];
        foreach (int sender in tally.Nodes)
        {
            tally.ShareByStep(sender, infected);
            AddSender(sender, infected, typical, weightOfStep);
        }

        double introductions = typical.IntroductionRate * weightOfStep.Sum();
        foreach (int node in model.KnownNodes)
        {
            byRoute[(int)Route.NewLink][node] = (float)(spell?.NewLinkRate(appetite, node) ?? 0);
            byRoute[(int)Route.Introduction][node] = (float)(introductions * model.Introductions.ShareOf(node));
        }

        SpreadLocalPressure();
    }

    /// <summary>The recorded contact or known link that adds the most to a node, if any. A link has no time.</summary>
    public Transmission? StrongestOn(int node)
    {
        if (strongest[node] == 0)
        {
            return null;
        }

        int channel = strongestChannel[node];
        return channel >= 0
            ? model.Recorded.Along(channel)
            : new Transmission(spell!.Links.Senders[~channel], node, 0, Route.KnownLink, ~channel);
    }

    public float[] By(Route route) => byRoute[(int)route];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSender(int sender, double[] infected, TypicalStrengths typical, double[] weightOfStep)
    {
        foreach (int index in model.Recorded.BySender[sender])
        {
            Transmission contact = model.Recorded.Along(index);
            double exposed = infected[contact.Step] * weightOfStep[contact.Step];
            Add(contact, exposed > 0 ? exposed * model.RateOf(contact, strengths) : 0);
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

        if (model.Local is LocalRoute local && local.Reaches(sender) && steps > 0)
        {
            local.Around(sender).AddKernel(localChanges, steps, strengths.Reach);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in Transmission transmission, double amount)
    {
        int node = transmission.Receiver;
        byRoute[(int)transmission.Route][node] += (float)amount;
        if (amount > strongest[node])
        {
            strongest[node] = (float)amount;
            strongestChannel[node] =
                transmission.Route == Route.Recorded ? transmission.Channel : ~transmission.Channel;
        }
    }

    private void SpreadLocalPressure()
    {
        if (model.Local is not LocalRoute local)
        {
            return;
        }

        double kernelSum = 0;
        for (int position = 0; position < local.Geography.Order.Length; position++)
        {
            int node = local.Geography.Order[position];
            kernelSum += localChanges[position];
            byRoute[(int)Route.Local][node] = (float)(Math.Max(0, kernelSum) * local.RateAtNoDistance(node, strengths));
        }
    }
}
