using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>Adds what a node transmits from a time up to, but without, another.</summary>
internal delegate void Transmitter(int node, double from, double end, List<Transmission> made);

/// <summary>
/// An outbreak that only grows. Transmissions to a case are held back until the case is released. The order of work
/// changes no time of infection, so nodes are taken as they come.
/// </summary>
internal sealed class GrowingOutbreak(OutbreakModel model)
{
    /// <summary>So many transmit before any of their receivers is looked up, so that their waits for memory overlap.</summary>
    private const int SendersAtOnce = 8;

    private readonly NodeSet isInfected = new(model.NodeCount);
    private readonly NodeSet isHeld = new(model.NodeCount);
    private readonly int[] placeOf = GC.AllocateUninitializedArray<int>(model.NodeCount);
    private readonly Queue<int> waiting = new();
    private readonly List<Transmission> made = [];

    // By place, the time from which a node's transmissions have been made.
    private readonly List<double> madeFrom = [];

    /// <summary>The transmission that infected each node.</summary>
    public List<Transmission> Infections { get; } = [];

    /// <summary>The cases that are yet to be released.</summary>
    public List<NodeEvidence> Held { get; } = [];

    /// <summary>All that have been sent to cases while they were held.</summary>
    public List<Transmission> HeldBack { get; } = [];

    /// <summary>A count of the nodes and transmissions that have been worked through.</summary>
    public long Effort { get; private set; }

    public bool IsInfectedBy(int node, double time) => isInfected.Contains(node) && CauseOf(node).Time <= time;

    public Transmission CauseOf(int node) => Infections[placeOf[node]];

    /// <summary>Starts afresh. Every case is held that the introductions do not infect in time.</summary>
    public void Start(List<Transmission> introductions)
    {
        foreach (Transmission infection in Infections)
        {
            isInfected.Remove(infection.Receiver);
        }
        foreach (NodeEvidence known in Held)
        {
            isHeld.Remove(known.Node);
        }
        Infections.Clear();
        HeldBack.Clear();
        madeFrom.Clear();
        waiting.Clear();
        Effort++;
        Held.Clear();
        foreach (Transmission introduction in introductions)
        {
            Offer(introduction);
        }
        foreach (NodeEvidence known in model.Evidence.Cases)
        {
            if (!IsInfectedBy(known.Node, known.InfectedBy))
            {
                isHeld.Add(known.Node);
                Held.Add(known);
            }
        }
    }

    public void Release(NodeEvidence known)
    {
        isHeld.Remove(known.Node);
        Held.Remove(known);
        foreach (Transmission transmission in HeldBack)
        {
            if (transmission.Receiver == known.Node)
            {
                Offer(transmission);
            }
        }
    }

    /// <summary>Spreads as far as it goes. It gives up, with false, once it has more than so many nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Spread(Transmitter transmit, double mostNodes)
    {
        while (Infections.Count <= mostNodes && waiting.Count > 0)
        {
            made.Clear();
            for (int senders = 0; senders < SendersAtOnce && waiting.TryDequeue(out int place); senders++)
            {
                Transmission cause = Infections[place];
                if (cause.Time < madeFrom[place])
                {
                    transmit(cause.Receiver, cause.Time, madeFrom[place], made);
                    madeFrom[place] = cause.Time;
                    Effort++;
                }
            }
            Effort += made.Count;
            foreach (ref readonly Transmission transmission in CollectionsMarshal.AsSpan(made))
            {
                CpuCache.Prefetch<int>(placeOf, transmission.Receiver);
                model.Recorded.PrefetchPlaceOf(transmission.Receiver);
            }

            foreach (Transmission transmission in made)
            {
                Offer(transmission);
            }
        }
        return Infections.Count <= mostNodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Transmission transmission)
    {
        int node = transmission.Receiver;
        if (isHeld.Contains(node))
        {
            HeldBack.Add(transmission);
            return;
        }
        if (IsInfectedBy(node, transmission.Time) || !model.Evidence.IsOpen(node, transmission.Time))
        {
            return;
        }
        if (isInfected.Contains(node))
        {
            Infections[placeOf[node]] = transmission;
        }
        else
        {
            isInfected.Add(node);
            placeOf[node] = Infections.Count;
            Infections.Add(transmission);
            madeFrom.Add(double.PositiveInfinity);
            model.Prefetch(node);
        }
        waiting.Enqueue(placeOf[node]);
    }
}
