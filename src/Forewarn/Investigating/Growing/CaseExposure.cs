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

    // Null when local spread cannot reach the case.
    private readonly LocalRoute? local;

    // A way is a recorded contact, or else stands for all the steps on which its sender is infected.
    private readonly Dictionary<int, Transmission[]> waysOfSupplier;

    public CaseExposure(OutbreakModel model, NodeEvidence known)
    {
        this.model = model;
        this.known = known;
        endStep = (int)known.InfectedBy + 1;
        local = model.Local?.Reaches(known.Node) == true ? model.Local : null;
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

        Consider(new Transmission(sender, known.Node, 0, Route.NewLink), rates.NewLink);
        Consider(new Transmission(sender, known.Node, 0, Route.Local), rates.Local);
        foreach (Transmission way in waysOfSupplier.GetValueOrDefault(sender, []))
        {
            Consider(way, RateOfSupply(way, infection.Time, rates.Trading, strengths));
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
            byNewLink = trading * missing.NewLinkRate(sender, known.Node);
        }

        if (local is not null && local.Reaches(sender) && sender != known.Node)
        {
            double steps = model.Infectiousness.Sum(sender, model.EveryStep, from, endStep, strengths.Fading);
            byDistance = steps * local.Rate(sender, known.Node, strengths);
        }

        double asSupplier = isSupplier.Contains(sender) ? RateOfSupplier(infection, trading, strengths) : 0;
        return new Rates(trading, byNewLink, byDistance, asSupplier);
    }

    private double RateOfSupplier(in Transmission infection, double trading, Strengths strengths)
    {
        double total = 0;
        foreach (Transmission way in waysOfSupplier[infection.Receiver])
        {
            total += RateOfSupply(way, infection.Time, trading, strengths);
        }

        return total;
    }

    private double RateOfSupply(in Transmission way, double infectedAt, double trading, Strengths strengths)
    {
        if (way.Route == Route.KnownLink)
        {
            return trading * model.Missing!.RateOn(way.Channel);
        }

        return infectedAt <= way.Time ? model.RateOf(way, strengths) : 0;
    }

    /// <summary>One sender's rates, after the scale of its unrecorded contacts while it is infectious.</summary>
    private readonly record struct Rates(double Trading, double NewLink, double Local, double AsSupplier)
    {
        public double Total => NewLink + Local + AsSupplier;
    }
}
