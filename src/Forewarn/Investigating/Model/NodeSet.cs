namespace Forewarn;

/// <summary>A bit for each node, which even for a country fits in the processor's nearest cache.</summary>
internal readonly struct NodeSet(int nodeCount)
{
    private readonly ulong[] words = new ulong[(nodeCount + 63) / 64];

    public static NodeSet Of(IEnumerable<int> nodes, int nodeCount)
    {
        var set = new NodeSet(nodeCount);
        foreach (int node in nodes)
        {
            set.Add(node);
        }

        return set;
    }

    public bool Contains(int node) => (words[node >> 6] & (1UL << node)) != 0;

    public void Add(int node) => words[node >> 6] |= 1UL << node;

    public void Remove(int node) => words[node >> 6] &= ~(1UL << node);
}
