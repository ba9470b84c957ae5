namespace Forewarn;

/// <summary>A node that recorded contacts join to an index case.</summary>
public sealed class TracedNode
{
    private const int LongestRouteShown = 30;

    private readonly NodeIds ids;
    private readonly Arrival[] arrivals;
    private readonly int position;

    private TracedNode(
        NodeIds ids,
        Arrival[] arrivals,
        int position,
        LinkDirection direction,
        int distance,
        Moment time
    )
    {
        this.ids = ids;
        this.arrivals = arrivals;
        this.position = position;
        Direction = direction;
        Distance = distance;
        Time = time;
    }

    /// <summary>The node's id.</summary>
    public string Id => ids[Node];

    /// <summary>The index case at the other end of the <see cref="Route"/>.</summary>
    public string IndexCase => ids[arrivals[position].IndexCase];

    /// <summary>
    /// <see cref="LinkDirection.Out"/> when the index case could have infected this node;
    /// <see cref="LinkDirection.In"/> for the reverse.
    /// </summary>
    public LinkDirection Direction { get; }

    /// <summary>
    /// The fewest contacts that join them. The <see cref="Route"/> may be longer, when a longer way is quicker.
    /// </summary>
    public int Distance { get; }

    /// <summary>
    /// Outgoing, the first time that the node could have been exposed. Ingoing, the last time that it could have been
    /// the source.
    /// </summary>
    public Moment Time { get; }

    /// <summary>The other party to the node's contact at <see cref="Time"/>.</summary>
    public string Via => ids[ViaNode];

    /// <summary>
    /// The ids along a route that gives <see cref="Time"/>, both ends included, in the order that infection would pass.
    /// </summary>
    public IReadOnlyList<string> Route =>
        Direction == LinkDirection.Out ? [.. TowardsIndexCase().Reverse()] : [.. TowardsIndexCase()];

    internal int Node => arrivals[position].Node;

    internal int ViaNode => arrivals[arrivals[position].Previous].Node;

    /// <summary>
    /// The route as "A > B > C". One of more than 30 steps loses those nearest the index case, so that tables stay in
    /// proportion.
    /// </summary>
    internal string RouteText
    {
        get
        {
            IEnumerable<string> stops =
                arrivals[position].Steps <= LongestRouteShown
                    ? TowardsIndexCase()
                    : [.. TowardsIndexCase().Take(LongestRouteShown - 1), "...", IndexCase];
            return string.Join(" > ", Direction == LinkDirection.Out ? stops.Reverse() : stops);
        }
    }

    /// <summary>
    /// The joint chain of the index cases: by distance, then soonest in the direction of the trace, then by id.
    /// </summary>
    internal static TracedNode[] Chain(
        ChainSearch search,
        int[] indexCases,
        OnwardContacts contacts,
        NodeIds ids,
        TracePeriod period
    )
    {
        search.Run(indexCases);
        Arrival[] arrivals = [.. search.Arrivals];
        int[] nodes = [.. search.Reached];
        Array.Sort(nodes);
        int TickOf(int node) => arrivals[search.Soonest(node)].Tick;
        ulong[] keys = Array.ConvertAll(nodes, node => ((ulong)search.Distance(node) << 32) | (uint)TickOf(node));
        return Array.ConvertAll(RadixSort.Order(keys), i => new TracedNode(
            ids,
            arrivals,
            search.Soonest(nodes[i]),
            contacts.Direction,
            search.Distance(nodes[i]),
            period.At(contacts.TimeOf(TickOf(nodes[i])))
        ));
    }

    private IEnumerable<string> TowardsIndexCase()
    {
        for (int stop = position; stop >= 0; stop = arrivals[stop].Previous)
        {
            yield return ids[arrivals[stop].Node];
        }
    }
}
