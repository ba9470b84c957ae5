namespace Forewarn.Files;

/// <summary>
/// The arrays of a contact log while they are being filled. Batches each fill a stretch of their own.
/// </summary>
internal sealed class ContactArrays(NodeIds nodes, int capacity, bool hasWeights, bool hasEnds = false)
{
    public NodeIds Nodes => nodes;

    public int Count { get; private set; }

    public int[] Sources { get; } = LargePages.Uninitialized<int>(capacity);

    public int[] Targets { get; } = LargePages.Uninitialized<int>(capacity);

    public double[] Times { get; } = LargePages.Uninitialized<double>(capacity);

    public double[]? Weights { get; } = hasWeights ? LargePages.Uninitialized<double>(capacity) : null;

    /// <summary>When each contact or stay ends: infinity if it has not. For events, their kind.</summary>
    public double[]? Ends { get; } = hasEnds ? LargePages.Uninitialized<double>(capacity) : null;

    /// <summary>Per node, whether a kept contact has it.</summary>
    public bool[] IsUsed { get; } = new bool[nodes.Count];

    public void Add(int source, int target, double time, double weight)
    {
        Sources[Count] = source;
        Targets[Count] = target;
        Times[Count] = time;
        Weights?[Count] = weight;
        IsUsed[source] = true;
        IsUsed[target] = true;
        Count++;
    }

    /// <summary>Moves a stretch up against those kept before it.</summary>
    public void Keep(int offset, int length)
    {
        foreach (Array? column in (Array?[])[Sources, Targets, Times, Weights, Ends])
        {
            if (column is not null && offset != Count)
            {
                Array.Copy(column, offset, column, Count, length);
            }
        }

        Count += length;
    }

    /// <summary>Takes out the rows that are marked.</summary>
    public void Remove(bool[] isDropped)
    {
        int all = Count;
        Count = 0;
        for (int start = 0; start < all; )
        {
            int end = Array.IndexOf(isDropped, true, start) is >= 0 and int dropped ? dropped : all;
            Keep(start, end - start);
            start = end + 1;
        }
    }

    /// <summary>The log, without the ids that stood only on skipped rows.</summary>
    public ContactLog ToLog(bool hasDates)
    {
        if (!IsUsed.Contains(false))
        {
            return new ContactLog(nodes, Count, Sources, Targets, Times, Weights, hasDates);
        }

        var renumbered = new int[nodes.Count];
        var ids = new List<string>(nodes.Count);
        for (int node = 0; node < nodes.Count; node++)
        {
            renumbered[node] = ids.Count;
            if (IsUsed[node])
            {
                ids.Add(nodes[node]);
            }
        }

        for (int i = 0; i < Count; i++)
        {
            Sources[i] = renumbered[Sources[i]];
            Targets[i] = renumbered[Targets[i]];
        }

        return new ContactLog(new NodeIds([.. ids]), Count, Sources, Targets, Times, Weights, hasDates);
    }
}
