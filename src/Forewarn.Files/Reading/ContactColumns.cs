using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>The arrays of a contact log while batches fill their own stretches of them.</summary>
internal sealed class ContactColumns(NodeIds nodes, int capacity, bool hasWeights)
{
    private int count;

    public int[] Sources { get; } = GC.AllocateUninitializedArray<int>(capacity);

    public int[] Targets { get; } = GC.AllocateUninitializedArray<int>(capacity);

    public double[] Times { get; } = GC.AllocateUninitializedArray<double>(capacity);

    public double[]? Weights { get; } = hasWeights ? GC.AllocateUninitializedArray<double>(capacity) : null;

    /// <summary>Per node, whether a kept contact has it.</summary>
    public bool[] IsUsed { get; } = new bool[nodes.Count];

    /// <summary>Moves a stretch up against those kept before it.</summary>
    public void Keep(int offset, int length)
    {
        foreach (Array? column in (Array?[])[Sources, Targets, Times, Weights])
        {
            if (column is not null && offset != count)
            {
                Array.Copy(column, offset, column, count, length);
            }
        }

        count += length;
    }

    /// <summary>The log, without the ids that stood only on skipped rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ContactLog ToLog(bool hasDates)
    {
        if (!IsUsed.Contains(false))
        {
            return new ContactLog(nodes, count, Sources, Targets, Times, Weights, hasDates);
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

        for (int i = 0; i < count; i++)
        {
            (Sources[i], Targets[i]) = (renumbered[Sources[i]], renumbered[Targets[i]]);
        }

        return new ContactLog(new NodeIds([.. ids]), count, Sources, Targets, Times, Weights, hasDates);
    }
}
