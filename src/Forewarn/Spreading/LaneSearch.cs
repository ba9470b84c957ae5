using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Up to 512 deterministic outbreaks in one sweep, one bit of every row each (Then et al., PVLDB
/// 8(4)). It pushes from the frontier while that is small, and then pulls into every row.
/// </summary>
internal sealed unsafe class LaneSearch(LaneNetwork network, int steps) : IDisposable
{
    // A pushed link costs about this many pulled ones, because it writes at random.
    private const int PushCost = 8;

    private readonly LaneRows storage = new(2 * (network.RowCount + 1));
    private readonly bool[] queued = new bool[network.RowCount];
    private int[] frontier = new int[network.RowCount + 1];
    private int[] nextFrontier = new int[network.RowCount + 1];
    private Lane* next;

    /// <summary>After <see cref="Run"/>, bit i of a row says whether index case i infects that node.</summary>
    public Lane* Infected { get; private set; }

    /// <summary>Spreads one outbreak from each of the distinct index cases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<int> indexCases)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indexCases.Length, LaneRows.Lanes);
        Infected = storage.Rows;
        next = Infected + network.RowCount + 1;
        LaneRows.Clear(Infected, network.RowCount + 1);
        next[network.RowCount] = default;
        int count = 0;
        for (int lane = 0; lane < indexCases.Length; lane++)
        {
            int row = network.RowOf[indexCases[lane]];
            if (row < network.RowCount)
            {
                Word(row, lane) |= 1UL << lane;
                frontier[count++] = row;
            }
        }

        int step = 0;
        for (; step < steps && count > 0 && LinksFrom(count) * PushCost < network.InRows.Length + network.RowCount; step++)
        {
            count = Push(count);
        }

        for (bool spreading = count > 0; step < steps && spreading; step++)
        {
            spreading = Pull();
        }

        for (int lane = 0; lane < indexCases.Length; lane++)
        {
            Word(network.RowOf[indexCases[lane]], lane) &= ~(1UL << lane);
        }
    }

    public void Dispose() => storage.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Word(int row, int lane) => ref ((ulong*)(Infected + row))[lane >> 6];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LinksFrom(int count)
    {
        long links = count;
        foreach (int row in frontier.AsSpan(0, count))
        {
            links += network.OutStarts[row + 1] - network.OutStarts[row];
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Push(int count)
    {
        Lane* rows = Infected, before = next;
        int[] starts = network.OutStarts, targets = network.OutRows, current = frontier, changed = nextFrontier;
        bool[] isQueued = queued;

        // A node infected during a step must not transmit until the next, so pushes read a copy.
        for (int i = 0; i < count; i++)
        {
            before[i] = rows[current[i]];
        }

        int found = 0;
        for (int i = 0; i < count; i++)
        {
            Lane infectious = before[i];
            for (int link = starts[current[i]], end = starts[current[i] + 1]; link < end; link++)
            {
                int target = targets[link];
                Lane old = rows[target], updated = old | infectious;
                rows[target] = updated;
                bool grew = updated != old, was = isQueued[target];
                changed[found] = target;
                found += Unsafe.BitCast<bool, byte>(grew & !was);
                isQueued[target] = grew | was;
            }
        }

        foreach (int row in changed.AsSpan(0, found))
        {
            isQueued[row] = false;
        }

        (frontier, nextFrontier) = (changed, current);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pull()
    {
        Lane* from = Infected, to = next;
        Lane changed = default;
        fixed (int* starts = network.InStarts, sources = network.InRows)
        {
            int* source = sources;
            for (int row = 0, rows = network.RowCount; row < rows; row++)
            {
                Lane old = from[row], infected = old;
                for (int* end = sources + starts[row + 1]; source < end; source++)
                {
                    infected |= from[*source];
                }

                to[row] = infected;
                changed |= infected ^ old;
            }
        }

        Infected = to;
        next = from;
        return changed != Lane.Zero;
    }
}
