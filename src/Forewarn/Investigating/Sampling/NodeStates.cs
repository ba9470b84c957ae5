using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>What one chain holds about a node.</summary>
internal struct NodeState()
{
    /// <summary>Of its infection; infinite when there is none.</summary>
    public double Time = double.PositiveInfinity;

    /// <summary>The time from which its transmissions are drawn. Between moves it is that of its infection.</summary>
    public double DrawnFrom = double.PositiveInfinity;

    public int Cause = TransmissionPool.None;
    public int PlaceInList;
    public int FirstSent = TransmissionPool.None;
    public int FirstReceived = TransmissionPool.None;
}

/// <summary>Keeps only the nodes that a chain has met, close together, so that they stay in the cache.</summary>
internal sealed class NodeStates(int nodeCount)
{
    // All nodes that were never edited share slot 0.
    private readonly int[] slots = new int[nodeCount];
    private NodeState[] states = [new NodeState()];
    private int used = 1;

    public ref readonly NodeState this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref states[slots[node]];
    }

    /// <summary>The reference holds until a node is edited for the first time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref NodeState Edit(int node)
    {
        if (slots[node] == 0)
        {
            Add(node);
        }

        return ref states[slots[node]];
    }

    private void Add(int node)
    {
        if (used == states.Length)
        {
            Array.Resize(ref states, 2 * used);
        }

        states[used] = new NodeState();
        slots[node] = used;
        used++;
    }
}
