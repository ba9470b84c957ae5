using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>Adds what a node transmits from a time up to, but without, another.</summary>
internal delegate void Transmitter(int node, double from, double end, List<Transmission> made);

/// <summary>
/// An outbreak that only grows. Transmissions to a gate are held back until the gate is released. The order of work
/// changes no time of infection, so nodes are taken as they come.
/// </summary>
internal sealed class GrowingOutbreak(OutbreakModel model, Gate[] gates)
{
    /// <summary>So many transmit before any of their receivers is looked up, so that their waits for memory overlap.</summary>
    private const int SendersAtOnce = 8;

    private readonly NodeSet isInfected = new(model.NodeCount);
    private readonly NodeSet isGated = NodeSet.Of(gates.SelectMany(gate => gate.Nodes), model.NodeCount);
    private readonly Dictionary<int, int> gateOf = gates
        .SelectMany(gate => gate.Nodes, (gate, node) => (node, gate.Number))
        .ToDictionary();
    private readonly bool[] isHeld = new bool[gates.Length];
    private readonly int[] placeOf = GC.AllocateUninitializedArray<int>(model.NodeCount);
    private readonly Queue<int> waiting = new();
    private readonly List<Transmission> made = [];

    // By place, the time from which a node's transmissions have been made.
    private readonly List<double> madeFrom = [];

    /// <summary>The transmission that infected each node.</summary>
    public List<Transmission> Infections { get; } = [];

    /// <summary>The gates that are yet to be released.</summary>
    public List<Gate> Held { get; } = [];

    /// <summary>By gate, all that was sent to it while it was held.</summary>
    public List<Transmission>[] HeldBack { get; } = Array.ConvertAll(gates, _ => new List<Transmission>());

    /// <summary>A count of the nodes and transmissions that have been worked through.</summary>
    public long Effort { get; private set; }

    public bool IsInfectedBy(int node, double time) => isInfected.Contains(node) && CauseOf(node).Time <= time;

    public Transmission CauseOf(int node) => Infections[placeOf[node]];

    /// <summary>Starts afresh. The gates are held of every case that the introductions do not infect in time.</summary>
    public void Start(List<Transmission> introductions)
    {
        foreach (Transmission infection in Infections)
        {
            isInfected.Remove(infection.Receiver);
        }
        Array.Clear(isHeld);
        Infections.Clear();
        madeFrom.Clear();
        waiting.Clear();
        Effort++;
        Held.Clear();
        foreach (Transmission introduction in introductions)
        {
            Offer(introduction);
        }
        foreach (Gate gate in gates)
        {
            if (!IsInfectedBy(gate.Case.Node, gate.Case.InfectedBy))
            {
                isHeld[gate.Number] = true;
                Held.Add(gate);
                HeldBack[gate.Number].Clear();
            }
        }
    }

    public void Release(Gate gate)
    {
        isHeld[gate.Number] = false;
        Held.Remove(gate);
        foreach (Transmission transmission in HeldBack[gate.Number])
        {
            Offer(transmission);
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
        if (isGated.Contains(node) && isHeld[gateOf[node]])
        {
            HeldBack[gateOf[node]].Add(transmission);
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
