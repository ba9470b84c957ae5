using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Steps whose missing contacts share one forecast: those up to today, or those of the horizon. Rates are for a step of
/// weight 1, at the hazard for which the forecast was made.
/// </summary>
internal sealed record UnrecordedSpell
{
    private readonly ContactRates rates;
    private readonly bool undirected;
    private readonly WeightedNodes sources;
    private readonly WeightedNodes targets;
    private readonly double newLinkScale;
    private readonly WeightedLinks sent;
    private readonly WeightedLinks received;
    private readonly NodeRates[] byNode;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnrecordedSpell(KnownLinks links, ContactRates rates, StepWeights weights, bool undirected)
    {
        Links = links;
        Weights = weights;
        this.rates = rates;
        this.undirected = undirected;
        sources = new WeightedNodes(rates.ToNewPartners);
        targets = new WeightedNodes(rates.FromNewPartners);
        newLinkScale = targets.Total > 0 ? 1 / targets.Total : 0;
        sent = new WeightedLinks(links.BySender, links.Receivers, RateOn, rates.ToNewPartners.Length);
        received = new WeightedLinks(links.ByReceiver, links.Senders, RateOn, rates.ToNewPartners.Length);
        byNode = LargePages.Cleared<NodeRates>(rates.ToNewPartners.Length);
        for (int node = 0; node < byNode.Length; node++)
        {
            byNode[node].ToNew = rates.ToNewPartners[node];
            byNode[node].FromNew = rates.FromNewPartners[node];
        }

        for (int link = 0; link < links.Senders.Length; link++)
        {
            byNode[links.Senders[link]].Sent += RateOn(link);
            byNode[links.Receivers[link]].Received += RateOn(link);
        }
    }

    public KnownLinks Links { get; }

    public StepWeights Weights { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int node)
    {
        CpuCache.Prefetch<NodeRates>(byNode, node);
        sent.Prefetch(node);
    }

    public float RateOn(int link) => rates.OnLink[Links.CandidateOf(link)];

    /// <summary>
    /// New links keep the roles of the records, so that in undirected ones a buyer still meets sellers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NewLinkRate(int sender, int receiver) => NewLinkRate(NewLinkAppetite(sender), receiver);

    /// <summary>The same for a sender with this appetite, or for several whose appetites have been summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NewLinkRate((double AsSource, double AsTarget) appetite, int receiver) =>
        newLinkScale * ((appetite.AsSource * byNode[receiver].FromNew) + (appetite.AsTarget * byNode[receiver].ToNew));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double AsSource, double AsTarget) NewLinkAppetite(int sender) =>
        (byNode[sender].ToNew, undirected ? byNode[sender].FromNew : 0);

    /// <summary>The total for <see cref="DrawReceivers"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RateFrom(int node) => byNode[node].Sent + AsSource(node) + (undirected ? AsTarget(node) : 0);

    /// <summary>The total for <see cref="DrawTo"/>.</summary>
    public double RateTo(int node) => byNode[node].Received + AsTarget(node) + (undirected ? AsSource(node) : 0);

    /// <summary>
    /// Sends each of a node's transmissions to a receiver, in proportion to the rates. A new partner may be the node
    /// itself. They are drawn together so that their waits for memory overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawReceivers(int node, Span<Transmission> transmissions, SeededRandom random)
    {
        double total = RateFrom(node);
        double known = byNode[node].Sent;
        double knownOrAsSource = undirected ? known + AsSource(node) : double.PositiveInfinity;
        foreach (ref Transmission transmission in transmissions)
        {
            double draw = random.NextDouble() * total;
            if (draw < known)
            {
                var (link, receiver) = sent.Draw(node, random);
                transmission = new Transmission(node, receiver, transmission.Time, Route.KnownLink, link);
            }
            else
            {
                int receiver = (draw < knownOrAsSource ? targets : sources).Draw(random);
                transmission = new Transmission(node, receiver, transmission.Time, Route.NewLink);
            }
        }
    }

    /// <summary>One of the transmissions that could reach a node, in proportion to its rate.</summary>
    public Transmission DrawTo(int node, int step, SeededRandom random)
    {
        double draw = random.NextDouble() * RateTo(node);
        if (draw >= byNode[node].Received)
        {
            bool isTarget = !undirected || draw < byNode[node].Received + AsTarget(node);
            return new Transmission((isTarget ? sources : targets).Draw(random), node, step, Route.NewLink);
        }

        var (link, sender) = received.Draw(node, random);
        return new Transmission(sender, node, step, Route.KnownLink, link);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AsSource(int node) => newLinkScale > 0 ? byNode[node].ToNew : 0;

    private double AsTarget(int node) => byNode[node].FromNew * sources.Total * newLinkScale;

    /// <summary>Side by side, so that a node costs one look at memory. The first two are on its known links.</summary>
    private struct NodeRates
    {
        public float Sent;
        public float Received;
        public float ToNew;
        public float FromNew;
    }
}
