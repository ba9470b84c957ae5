using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Finds one contact chain at a time, reusing its buffers; one per thread. Round k finds the nodes that
/// k contacts reach sooner than fewer could, so a node's first arrival has its fewest steps and its last
/// has its earliest time. No contact is followed twice. It is also the twin of <see cref="ChainPass"/>.
/// </summary>
internal sealed class ChainSearch(OnwardContacts contacts, TraceOptions options)
{
    private readonly List<Arrival> arrivals = [];
    private readonly List<int> reached = [];

    // Per node: one more than the position of its soonest arrival, or 0 while it has none.
    private readonly int[] soonest = new int[contacts.NodeCount];
    private readonly int[] distances = new int[contacts.NodeCount];

    // Per node: its contacts from here on have been followed, in fewer steps than any later arrival has.
    private readonly int[] followedFrom = contacts.Starts[1..];

    /// <summary>The nodes of the chain, without the index cases.</summary>
    public ReadOnlySpan<int> Reached => CollectionsMarshal.AsSpan(reached);

    public ReadOnlySpan<Arrival> Arrivals => CollectionsMarshal.AsSpan(arrivals);

    /// <summary>The number of contacts that the last run followed.</summary>
    public int Followed { get; private set; }

    /// <summary>The fewest steps to a reached node.</summary>
    public int Distance(int node) => distances[node];

    /// <summary>
    /// The position in <see cref="Arrivals"/> of a reached node's soonest route; of several, the shortest, then that
    /// from the first id.
    /// </summary>
    public int Soonest(int node) => soonest[node] - 1;

    /// <summary>Finds the joint chain of distinct index cases.</summary>
    public void Run(ReadOnlySpan<int> indexCases)
    {
        foreach (Arrival arrival in Arrivals)
        {
            soonest[arrival.Node] = 0;
            followedFrom[arrival.Node] = contacts.Starts[arrival.Node + 1];
        }

        arrivals.Clear();
        reached.Clear();
        Followed = 0;
        foreach (int node in indexCases)
        {
            arrivals.Add(new Arrival(node, -1, 0, -1, node));
            soonest[node] = arrivals.Count;
        }

        int limit = options.MaxDistance ?? int.MaxValue;
        for (int position = 0; position < arrivals.Count && arrivals[position].Steps < limit; position++)
        {
            Extend(position);
        }
    }

    private void Extend(int position)
    {
        Arrival from = arrivals[position];
        int first = contacts.Starts[from.Node];
        int contact = followedFrom[from.Node];
        int firstTick = from.Tick + (options.StrictOrder ? 1 : 0);
        while (contact > first && contacts.Ticks[contact - 1] >= firstTick)
        {
            contact--;
            Offer(
                new Arrival(
                    contacts.Partners[contact],
                    contacts.Ticks[contact],
                    from.Steps + 1,
                    position,
                    from.IndexCase
                )
            );
        }

        Followed += followedFrom[from.Node] - contact;
        followedFrom[from.Node] = contact;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Arrival offer)
    {
        int position = Soonest(offer.Node);
        if (position < 0)
        {
            reached.Add(offer.Node);
            distances[offer.Node] = offer.Steps;
        }
        else
        {
            Arrival known = arrivals[position];
            if (known.Steps == offer.Steps && IsPreferred(offer, known))
            {
                arrivals[position] = offer;
                return;
            }

            if (offer.Tick >= known.Tick)
            {
                return;
            }
        }

        arrivals.Add(offer);
        soonest[offer.Node] = arrivals.Count;
    }

    // Of two routes with as many steps, the sooner, and then the one that comes through the first id.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPreferred(Arrival offer, Arrival known) =>
        offer.Tick == known.Tick
            ? arrivals[offer.Previous].Node < arrivals[known.Previous].Node
            : offer.Tick < known.Tick;
}
