using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>A set of nodes without gaps, in no order, so that one can be drawn at random.</summary>
internal sealed class PackedNodes(int nodeCount)
{
    // Places plus one, so that 0 stands for none.
    private readonly int[] places = new int[nodeCount];
    private readonly List<int> nodes = [];

    public int Count => nodes.Count;

    public ReadOnlySpan<int> Nodes => CollectionsMarshal.AsSpan(nodes);

    public bool Contains(int node) => places[node] != 0;

    /// <summary>−1 for a node that is not in it.</summary>
    public int PlaceOf(int node) => places[node] - 1;

    public void Add(int node)
    {
        nodes.Add(node);
        places[node] = nodes.Count;
    }

    /// <summary>The last node takes its place.</summary>
    public void Remove(int node)
    {
        int last = nodes[^1];
        nodes[PlaceOf(node)] = last;
        places[last] = places[node];
        places[node] = 0;
        nodes.RemoveAt(nodes.Count - 1);
    }
}
