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
    private readonly float[] strongest;
    private readonly double[] localChanges;
    private (double AsSource, double AsTarget) appetite;

    /// <summary>Sums over the steps on which <paramref name="weightOfStep"/> is above 0.</summary>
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
        Strongest = new Transmission?[model.NodeCount];
        localChanges = new double[(model.Local?.Geography.Order.Length ?? 0) + 1];

        var infected = new double[weightOfStep.Length];
        foreach (int sender in tally.Nodes)
        {
            tally.ShareByStep(sender, infected);
            AddSender(sender, infected, typical, spell, weightOfStep);
        }

        double introductions = typical.IntroductionRate * weightOfStep.Sum();
        foreach (int node in model.KnownNodes)
        {
            byRoute[(int)Route.NewLink][node] = (float)(spell?.NewLinkRate(appetite, node) ?? 0);
            byRoute[(int)Route.Introduction][node] = (float)(introductions * model.Introductions.ShareOf(node));
        }

        SpreadLocalPressure();
    }

    /// <summary>By node, the recorded contact or known link that adds the most, if there is one.</summary>
    public Transmission?[] Strongest { get; }

    public float[] By(Route route) => byRoute[(int)route];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSender(
        int sender,
        double[] infected,
        TypicalStrengths typical,
        UnrecordedSpell? spell,
        double[] weightOfStep
    )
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

    private void Add(in Transmission transmission, double amount)
    {
        int node = transmission.Receiver;
        byRoute[(int)transmission.Route][node] += (float)amount;
        if (amount > strongest[node])
        {
            strongest[node] = (float)amount;
            Strongest[node] = transmission;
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
