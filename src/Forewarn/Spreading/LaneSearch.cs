using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Many outbreaks in one sweep, one bit of every row each (Then et al., PVLDB 8(4)): 512 deterministic
/// ones, or all the runs of four stochastic ones. It pushes from the infected while they are few, and
/// then pulls into every row. The last step is left to <see cref="Finish"/>, so that it is never stored.
/// </summary>
internal sealed unsafe class LaneSearch(LaneNetwork network, int steps) : IDisposable
{
    // A pushed link costs about this many pulled ones, because it writes at random.
    private const int PushCost = 5;

    private readonly LaneRows storage = new(2 * (network.RowCount + 1));
    private readonly bool[] isReached = new bool[network.RowCount + 1];
    private readonly int[] reached = new int[network.RowCount + 2];
    private int reachedCount;
    private Lane* infected;
    private Lane* spare;

    /// <summary>Spreads one outbreak from each of the distinct index cases, for all steps but the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> indexCases)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indexCases.Length, network.OutbreaksPerSweep);
        infected = storage.Rows;
        spare = infected + network.RowCount + 1;
        LaneRows.Clear(infected, network.RowCount + 1);
        Array.Clear(isReached);
        (isReached[network.RowCount], reachedCount) = (true, 0);
        for (int outbreak = 0; outbreak < indexCases.Length; outbreak++)
        {
            if (network.HasRow(indexCases[outbreak]))
            {
                Seed(network.RowOf[indexCases[outbreak]], outbreak);
            }
        }

        int step = 1;
        for (; step < steps && LinksFromReached() * PushCost < network.Inward.Count + network.RowCount; step++)
        {
            Push(step);
        }

        infected[network.RowCount] = spare[network.RowCount] = default;
        for (bool spreading = true; step < steps && spreading; step++)
        {
            spreading = network.Inward.Pull(infected, step, 0, network.RowCount, spare);
            Lane* old = infected;
            infected = spare;
            spare = old;
        }
    }

    /// <summary>Writes the final state of some nodes of a list. An index case that has a row counts as infected in its own outbreak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(LaneLinks nodes, int first, int count, Lane* into) => nodes.Pull(infected, steps, first, count, into);

    public void Dispose() => storage.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Seed(int row, int outbreak)
    {
        var words = (ulong*)(infected + row);
        if (network.Trials is LinkTrials trials)
        {
            (words[2 * outbreak], words[(2 * outbreak) + 1]) = (trials.RunsIn(0), trials.RunsIn(1));
        }
        else
        {
            words[outbreak >> 6] = 1UL << outbreak;
        }

        (isReached[row], reached[reachedCount++]) = (true, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LinksFromReached()
    {
        Adjacency links = network.Snapshot.Outgoing;
        long count = reachedCount;
        foreach (int row in reached.AsSpan(0, reachedCount))
        {
            count += links.Degree(network.NodeOf[row]);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int step)
    {
        Lane* rows = infected, before = spare;
        Adjacency links = network.Snapshot.Outgoing;
        int[] targets = links.Neighbours, rowOf = network.RowOf, list = reached;
        bool[] listed = isReached;
        ReadOnlySpan<Vector128<ulong>> open = MemoryMarshal.Cast<ulong, Vector128<ulong>>((network.Trials?.At(step)).AsSpan());

        // A node infected during a step must not transmit until the next, so pushes read a copy.
        int count = reachedCount, found = count;
        for (int i = 0; i < count; i++)
        {
            before[i] = rows[list[i]];
        }

        for (int i = 0; i < count; i++)
        {
            Lane infectious = before[i];
            int node = network.NodeOf[list[i]];
            for (int link = links.Starts[node], end = links.Starts[node + 1]; link < end; link++)
            {
                int target = rowOf[targets[link]];
                rows[target] |= open.IsEmpty ? infectious : infectious & Vector512.Create(open[link]);
                list[found] = target;
                found += 1 - Unsafe.BitCast<bool, byte>(listed[target]);
                listed[target] = true;
            }
        }

        reachedCount = found;
    }
}
