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

    // In the order of the links' senders, starting again with each.
    private readonly float[] runningSent;
    private readonly float[] received;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnrecordedSpell(KnownLinks links, ContactRates rates, StepWeights weights, bool undirected)
    {
        Links = links;
        Weights = weights;
        this.rates = rates;
        this.undirected = undirected;
        IEnumerable<int> nodes = Enumerable.Range(0, rates.ToNewPartners.Length);
        sources = new WeightedNodes(nodes, node => rates.ToNewPartners[node]);
        targets = new WeightedNodes(nodes, node => rates.FromNewPartners[node]);
        newLinkScale = targets.Total > 0 ? 1 / targets.Total : 0;

        runningSent = new float[links.Senders.Length];
        received = new float[rates.ToNewPartners.Length];
        int position = 0;
        for (int node = 0; node < received.Length; node++)
        {
            double sent = 0;
            foreach (int link in links.BySender[node])
            {
                sent += RateOn(link);
                runningSent[position++] = (float)sent;
                received[links.Receivers[link]] += RateOn(link);
            }
        }
    }

    public KnownLinks Links { get; }

    public StepWeights Weights { get; init; }

    public float RateOn(int link) => rates.OnLink[Links.CandidateOf(link)];

    /// <summary>
    /// New links keep the roles of the records, so that in undirected ones a buyer still meets sellers.
    /// </summary>
    public double NewLinkRate(int sender, int receiver) => NewLinkRate(NewLinkAppetite(sender), receiver);

    /// <summary>The same for a sender with this appetite, or for several whose appetites have been summed.</summary>
    public double NewLinkRate((double AsSource, double AsTarget) appetite, int receiver) =>
        newLinkScale
        * ((appetite.AsSource * rates.FromNewPartners[receiver]) + (appetite.AsTarget * rates.ToNewPartners[receiver]));

    public (double AsSource, double AsTarget) NewLinkAppetite(int sender) =>
        (rates.ToNewPartners[sender], undirected ? rates.FromNewPartners[sender] : 0);

    /// <summary>The total for <see cref="DrawFrom"/>.</summary>
    public double RateFrom(int node) => SentOnLinks(node) + AsSource(node) + (undirected ? AsTarget(node) : 0);

    /// <summary>The total for <see cref="DrawTo"/>.</summary>
    public double RateTo(int node) => received[node] + AsTarget(node) + (undirected ? AsSource(node) : 0);

    /// <summary>
    /// One of a node's transmissions, in proportion to its rate. A new partner may be the node itself.
    /// </summary>
    public Transmission DrawFrom(int node, int step, SeededRandom random)
    {
        double draw = random.NextDouble() * RateFrom(node);
        if (draw < SentOnLinks(node))
        {
            ReadOnlySpan<int> sent = Links.BySender[node];
            int found = runningSent.AsSpan(Links.BySender.StartOf(node), sent.Length).BinarySearch((float)draw);
            int link = sent[found < 0 ? ~found : found];
            return new Transmission(node, Links.Receivers[link], step, Route.KnownLink, link);
        }

        bool isSource = !undirected || draw < SentOnLinks(node) + AsSource(node);
        return new Transmission(node, (isSource ? targets : sources).Draw(random), step, Route.NewLink);
    }

    /// <summary>One of the transmissions that could reach a node, in proportion to its rate.</summary>
    public Transmission DrawTo(int node, int step, SeededRandom random)
    {
        double draw = random.NextDouble() * RateTo(node);
        if (draw >= received[node])
        {
            bool isTarget = !undirected || draw < received[node] + AsTarget(node);
            return new Transmission((isTarget ? sources : targets).Draw(random), node, step, Route.NewLink);
        }

        ReadOnlySpan<int> links = Links.ByReceiver[node];
        int chosen = 0;
        while (chosen < links.Length - 1 && draw >= RateOn(links[chosen]))
        {
            draw -= RateOn(links[chosen]);
            chosen++;
        }

        return new Transmission(Links.Senders[links[chosen]], node, step, Route.KnownLink, links[chosen]);
    }

    private double SentOnLinks(int node) =>
        Links.BySender[node].IsEmpty ? 0 : runningSent[Links.BySender.StartOf(node + 1) - 1];

    private double AsSource(int node) => newLinkScale > 0 ? rates.ToNewPartners[node] : 0;

    private double AsTarget(int node) => rates.FromNewPartners[node] * sources.Total * newLinkScale;
}
