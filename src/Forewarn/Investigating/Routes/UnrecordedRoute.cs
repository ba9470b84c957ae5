namespace Forewarn;

/// <summary>
/// The contacts that are not on record, as forecast. Rates are of transmissions in a step that is wholly missing, at
/// the hazard for which the forecast was made.
/// </summary>
internal sealed class UnrecordedRoute
{
    private readonly ContactRates rates;
    private readonly WeightedNodes sources;
    private readonly WeightedNodes targets;
    private readonly WeightedLinks sent;
    private readonly WeightedLinks received;
    private readonly double perTarget;
    private readonly double reverseShare;

    public UnrecordedRoute(KnownLinks links, ContactRates rates, double[] missing, bool undirected)
    {
        Links = links;
        Missing = missing;
        FirstStep = Array.FindIndex(missing, share => share > 0);
        this.rates = rates;
        int nodeCount = rates.ToNewPartners.Length;
        sources = new WeightedNodes(rates.ToNewPartners);
        targets = new WeightedNodes(rates.FromNewPartners);
        perTarget = targets.Total > 0 ? 1 / targets.Total : 0;
        reverseShare = undirected ? 1 : 0;
        sent = new WeightedLinks(links.BySender, links.Receivers, RateOn, nodeCount);
        received = new WeightedLinks(links.ByReceiver, links.Senders, RateOn, nodeCount);
    }

    public KnownLinks Links { get; }

    /// <summary>By step, the contacts that are missing, as a multiple of an average step's. Some are.</summary>
    public double[] Missing { get; }

    /// <summary>The first step with any missing.</summary>
    public int FirstStep { get; }

    public float RateOn(int link) => rates.OnLink[Links.CandidateOf(link)];

    /// <summary>New links keep the roles of the records, so that in undirected ones a buyer still meets sellers.</summary>
    public double NewLinkRate(int sender, int receiver) => NewLinkRate(AppetiteOf(sender), receiver);

    /// <summary>The same for a sender with this appetite, or for several whose appetites have been summed.</summary>
    public double NewLinkRate((double AsSource, double AsTarget) appetite, int receiver) =>
        perTarget
        * ((appetite.AsSource * rates.FromNewPartners[receiver]) + (appetite.AsTarget * rates.ToNewPartners[receiver]));

    public (double AsSource, double AsTarget) AppetiteOf(int sender) =>
        (rates.ToNewPartners[sender], reverseShare * rates.FromNewPartners[sender]);

    public double SentBy(int node, Route route) =>
        route == Route.KnownLink ? sent.Totals[node] : AsSource(node) + (reverseShare * AsTarget(node));

    public double ReceivedBy(int node, Route route) =>
        route == Route.KnownLink ? received.Totals[node] : AsTarget(node) + (reverseShare * AsSource(node));

    /// <summary>One of a node's transmissions, in proportion to its rate. A new partner may be the node itself.</summary>
    public Transmission DrawFrom(int node, Route route, SeededRandom random)
    {
        if (route == Route.KnownLink)
        {
            var (link, receiver) = sent.Draw(node, random);
            return new Transmission(node, receiver, 0, route, link);
        }

        bool isSource = random.NextDouble() * SentBy(node, route) < AsSource(node);
        return new Transmission(node, (isSource ? targets : sources).Draw(random), 0, route);
    }

    /// <summary>One of the transmissions that could reach a node, in proportion to its rate.</summary>
    public Transmission DrawTo(int node, Route route, SeededRandom random)
    {
        if (route == Route.KnownLink)
        {
            var (link, sender) = received.Draw(node, random);
            return new Transmission(sender, node, 0, route, link);
        }

        bool isTarget = random.NextDouble() * ReceivedBy(node, route) < AsTarget(node);
        return new Transmission((isTarget ? sources : targets).Draw(random), node, 0, route);
    }

    private double AsSource(int node) => perTarget > 0 ? rates.ToNewPartners[node] : 0;

    private double AsTarget(int node) => rates.FromNewPartners[node] * sources.Total * perTarget;
}
