using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>The ways in which the nodes of an outbreak could infect one case in time.</summary>
internal sealed class CaseExposure
{
    private readonly OutbreakModel model;
    private readonly NodeEvidence known;
    private readonly int endStep;
    private readonly NodeSet isSupplier;

    // A way is a recorded contact, or else stands for all the steps on which its sender is infected.
    private readonly Dictionary<int, Transmission[]> waysOfSupplier;

    public CaseExposure(OutbreakModel model, NodeEvidence known)
    {
        this.model = model;
        this.known = known;
        endStep = (int)known.InfectedBy + 1;
        List<Transmission> ways = [];
        foreach (RecordedRoute.Contact contact in model.Recorded.ReceivedBy(known.Node))
        {
            ways.Add(contact.AsTransmission);
        }
        ways.RemoveAll(contact => contact.Time > known.InfectedBy);
        if (model.Missing?.Links is KnownLinks links)
        {
            foreach (int link in links.ByReceiver[known.Node])
            {
                ways.Add(new Transmission(links.Senders[link], known.Node, 0, Route.KnownLink, link));
            }
        }
        waysOfSupplier = ways.GroupBy(way => way.Sender).ToDictionary(group => group.Key, group => group.ToArray());
        isSupplier = new NodeSet(model.NodeCount);
        ways.ForEach(way => isSupplier.Add(way.Sender));
    }

    /// <summary>The transmissions to expect.</summary>
    public double Total(List<Transmission> infections, Strengths strengths) =>
        AddUp(infections, strengths, double.PositiveInfinity).Total;

    /// <summary>One transmission, in proportion to its rate. The total must be above 0.</summary>
    public Transmission Draw(GrowingOutbreak outbreak, Strengths strengths, double total, SeededRandom random)
    {
        Transmission way = AddUp(outbreak.Infections, strengths, random.NextDouble() * total).Last;
        if (way.Route == Route.Recorded)
        {
            return way;
        }
        StepWeights weights = way.Route == Route.Local ? model.EveryStep : model.Missing!.Weights;
        int from = model.StepFrom(outbreak.CauseOf(way.Sender).Time);
        int step = weights.Draw(from, endStep, random);
        while (!random.Chance(model.Infectiousness.Of(way.Sender, step, strengths.Fading)))
        {
            step = weights.Draw(from, endStep, random);
        }
        return way with { Time = step };
    }

    /// <summary>Adds up the rates of the ways, until the sum passes a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RunningSum AddUp(List<Transmission> infections, Strengths strengths, double limit)
    {
        var sum = new RunningSum(limit);
        UnrecordedSpell? missing = model.Missing;
        LocalRoute? local = model.Local?.Reaches(known.Node) == true ? model.Local : null;
        foreach (ref readonly Transmission infection in CollectionsMarshal.AsSpan(infections))
        {
            int sender = infection.Receiver;
            int from = model.StepFrom(infection.Time);
            double trading = 0;
            if (missing is not null)
            {
                double steps = model.Infectiousness.Sum(sender, missing.Weights, from, endStep, strengths.Fading);
                trading = strengths.UnrecordedScale * steps;
                double rate = trading * missing.NewLinkRate(sender, known.Node);
                sum.Add(new Transmission(sender, known.Node, 0, Route.NewLink), rate);
            }
            if (local is not null && local.Reaches(sender) && sender != known.Node)
            {
                double steps = model.Infectiousness.Sum(sender, model.EveryStep, from, endStep, strengths.Fading);
                double rate = steps * local.Rate(sender, known.Node, strengths);
                sum.Add(new Transmission(sender, known.Node, 0, Route.Local), rate);
            }
            if (isSupplier.Contains(sender))
            {
                AddSupplier(infection, trading, strengths, ref sum);
            }
            if (sum.Total > limit)
            {
                break;
            }
        }
        return sum;
    }

    private void AddSupplier(in Transmission infection, double trading, Strengths strengths, ref RunningSum sum)
    {
        foreach (Transmission way in waysOfSupplier[infection.Receiver])
        {
            if (way.Route == Route.KnownLink)
            {
                sum.Add(way, trading * model.Missing!.RateOn(way.Channel));
            }
            else if (infection.Time <= way.Time)
            {
                sum.Add(way, model.RateOf(way, strengths));
            }
        }
    }

    private struct RunningSum(double limit)
    {
        public double Total { get; private set; }

        /// <summary>The way that took the total past the limit.</summary>
        public Transmission Last { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Transmission way, double rate)
        {
            if (rate > 0 && Total <= limit)
            {
                Total += rate;
                Last = way;
            }
        }
    }
}
