using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// The ways in which the nodes of an outbreak could infect those behind one gate. Each counts with its rate, times its
/// <see cref="Gate.WorthOf"/>.
/// </summary>
internal sealed class GateExposure
{
    private readonly OutbreakModel model;
    private readonly Gate gate;
    private readonly int endStep;
    private readonly NodeSet isSupplier;

    // Null unless the gate is a case that local spread can reach.
    private readonly LocalRoute? local;

    // A way is a recorded contact, or else stands for all the steps on which its sender is infected.
    private readonly Dictionary<int, Way[]> waysOfSupplier;

    // The rate of new links to the gate from a sender with an appetite of 1, in each role.
    private readonly (double AsSource, double AsTarget) newLinkRates;

    public GateExposure(OutbreakModel model, Gate gate)
    {
        this.model = model;
        this.gate = gate;
        endStep = (int)gate.Case.InfectedBy + 1;
        local = gate.IsCase && model.Local?.Reaches(gate.Case.Node) == true ? model.Local : null;
        waysOfSupplier = gate
            .Nodes.SelectMany(LinksTo)
            .Select(link => new Way(link, gate.WorthOf(link)))
            .Where(way => way.Worth > 0)
            .GroupBy(way => way.Link.Sender)
            .ToDictionary(group => group.Key, group => group.ToArray());
        isSupplier = NodeSet.Of(waysOfSupplier.Keys, model.NodeCount);
        newLinkRates = (
            gate.Nodes.Sum(node => NewLinkRate((1, 0), node)),
            gate.Nodes.Sum(node => NewLinkRate((0, 1), node))
        );
    }

    public Gate Gate => gate;

    /// <summary>The worth of the transmissions to expect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(List<Transmission> infections, Strengths strengths)
    {
        double total = 0;
        foreach (ref readonly Transmission infection in CollectionsMarshal.AsSpan(infections))
        {
            total += RatesFrom(infection, strengths).Total;
        }

        return total;
    }

    /// <summary>One transmission, in proportion to its rate. The total must be above 0.</summary>
    public Transmission Draw(GrowingOutbreak outbreak, Strengths strengths, double total, SeededRandom random)
    {
        Transmission way = WayAt(random.NextDouble() * total, outbreak.Infections, strengths);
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

    private List<Transmission> LinksTo(int node)
    {
        List<Transmission> links = [];
        foreach (RecordedRoute.Contact contact in model.Recorded.ReceivedBy(node))
        {
            links.Add(contact.AsTransmission);
        }

        if (model.Missing?.Links is KnownLinks known)
        {
            foreach (int link in known.ByReceiver[node])
            {
                links.Add(new Transmission(known.Senders[link], node, 0, Route.KnownLink, link));
            }
        }

        return links;
    }

    private double NewLinkRate((double, double) appetite, int receiver) =>
        model.Missing?.NewLinkRate(appetite, receiver) * gate.WorthOf(new(-1, receiver, 0, Route.NewLink)) ?? 0;

    /// <summary>The way that takes the sum of the rates past a limit, or else the last that has a rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Transmission WayAt(double limit, List<Transmission> infections, Strengths strengths)
    {
        int chosen = 0;
        double before = 0;
        double sum = 0;
        for (int place = 0; place < infections.Count && sum <= limit; place++)
        {
            double rate = RatesFrom(infections[place], strengths).Total;
            if (rate > 0)
            {
                chosen = place;
                before = sum;
                sum += rate;
            }
        }

        return WayFrom(infections[chosen], limit - before, strengths);
    }

    /// <summary>The same among the ways from one sender, which must have a rate.</summary>
    private Transmission WayFrom(in Transmission infection, double limit, Strengths strengths)
    {
        int sender = infection.Receiver;
        Rates rates = RatesFrom(infection, strengths);
        Transmission chosen = default;
        void Consider(Transmission way, double rate)
        {
            if (rate > 0 && limit >= 0)
            {
                chosen = way;
                limit -= rate;
            }
        }

        var appetite = model.Missing?.NewLinkAppetite(sender) ?? default;
        foreach (int node in gate.Nodes)
        {
            Consider(new Transmission(sender, node, 0, Route.NewLink), rates.Trading * NewLinkRate(appetite, node));
        }

        Consider(new Transmission(sender, gate.Case.Node, 0, Route.Local), rates.Local);
        foreach (Way way in waysOfSupplier.GetValueOrDefault(sender, []))
        {
            Consider(way.Link, RateOfSupply(way, infection.Time, rates.Trading, strengths));
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rates RatesFrom(in Transmission infection, Strengths strengths)
    {
        int sender = infection.Receiver;
        int from = model.StepFrom(infection.Time);
        double trading = 0;
        double byNewLink = 0;
        double byDistance = 0;
        if (model.Missing is UnrecordedSpell missing)
        {
            double steps = model.Infectiousness.Sum(sender, missing.Weights, from, endStep, strengths.Fading);
            trading = strengths.UnrecordedScale * steps;
            var (asSource, asTarget) = missing.NewLinkAppetite(sender);
            byNewLink = trading * ((asSource * newLinkRates.AsSource) + (asTarget * newLinkRates.AsTarget));
        }

        if (local is not null && local.Reaches(sender) && sender != gate.Case.Node)
        {
            double steps = model.Infectiousness.Sum(sender, model.EveryStep, from, endStep, strengths.Fading);
            byDistance = steps * local.Rate(sender, gate.Case.Node, strengths);
        }

        double asSupplier = isSupplier.Contains(sender) ? RateOfSupplier(infection, trading, strengths) : 0;
        return new Rates(trading, byNewLink, byDistance, asSupplier);
    }

    private double RateOfSupplier(in Transmission infection, double trading, Strengths strengths)
    {
        double total = 0;
        foreach (Way way in waysOfSupplier[infection.Receiver])
        {
            total += RateOfSupply(way, infection.Time, trading, strengths);
        }

        return total;
    }

    private double RateOfSupply(in Way way, double infectedAt, double trading, Strengths strengths)
    {
        if (way.Link.Route == Route.KnownLink)
        {
            return way.Worth * trading * model.Missing!.RateOn(way.Link.Channel);
        }

        return infectedAt <= way.Link.Time ? way.Worth * model.RateOf(way.Link, strengths) : 0;
    }

    private readonly record struct Way(Transmission Link, double Worth);

    /// <summary>One sender's rates, after the scale of its unrecorded contacts while it is infectious.</summary>
    private readonly record struct Rates(double Trading, double NewLink, double Local, double AsSupplier)
    {
        public double Total => NewLink + Local + AsSupplier;
    }
}
