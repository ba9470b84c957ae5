namespace Forewarn;

/// <summary>Items numbered from 0, grouped by a node. Within a group they keep their order.</summary>
internal sealed class Groups
{
    private readonly int[] starts;

    public Groups(ReadOnlySpan<int> nodeOfItem, int nodeCount)
    {
        starts = new int[nodeCount + 1];
        foreach (int node in nodeOfItem)
        {
            starts[node + 1]++;
        }

        for (int node = 0; node < nodeCount; node++)
        {
            starts[node + 1] += starts[node];
        }

        Items = LargePages.Uninitialized<int>(nodeOfItem.Length);
        int[] next = [.. starts];
        for (int item = 0; item < nodeOfItem.Length; item++)
        {
            Items[next[nodeOfItem[item]]++] = item;
        }
    }

    /// <summary>All items, in the order of their groups.</summary>
    public int[] Items { get; }

    public ReadOnlySpan<int> this[int node] => Items.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>Where a node's group begins, among all items in the order of their groups.</summary>
    public int StartOf(int node) => starts[node];
}
