using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The early steps of a <see cref="LaneSearch"/>, which follow only the links of the rows reached so far.
/// </summary>
internal sealed class LanePush(LaneNetwork network)
{
    // A pushed link costs about this many pulled ones, because it writes at random.
    private const int PushCost = 4;

    // Memory is asked for this many items before it is read. The lists have as much slack at their end.
    private const int Lookahead = 32;

    private readonly bool[] isReached = new bool[network.RowCount + 1];
    private readonly int[] reached = new int[network.RowCount + 2 + Lookahead];
    private readonly Transfer[] transfers = new Transfer[BudgetOf(network) + Lookahead + 1];
    private int count;

    public void Reset()
    {
        Array.Clear(isReached);
        count = 0;

        // The empty row must never be listed.
        isReached[network.RowCount] = true;
    }

    public void Reach(int row)
    {
        isReached[row] = true;
        reached[count] = row;
        count++;
    }

    /// <summary>
    /// Makes one step, unless pulling would be cheaper. It may write to the empty row, and to <paramref name="spare"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryStep(Span<Bits512> rows, Span<Bits512> spare, int step, int run)
    {
        long cost = count;
        ReadOnlySpan<(int First, int Count)> outward = network.Outward;
        for (int i = 0; i < count && cost <= BudgetOf(network); i++)
        {
            CpuCache.Prefetch(outward, reached[i + Lookahead]);
            cost += outward[reached[i]].Count;
        }

        if (cost > BudgetOf(network))
        {
            return false;
        }

        int transferCount = ListTransfers(rows, spare, step, run);
        Deliver(transferCount, spare, rows);
        return true;
    }

    private static int BudgetOf(LaneNetwork network) => (network.Inward.Count + network.RowCount) / PushCost;

    // A node infected during a step must not transmit until the next, so transfers read copies of the rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListTransfers(ReadOnlySpan<Bits512> rows, Span<Bits512> copies, int step, int run)
    {
        ReadOnlySpan<ulong> trials = network.Trials?.At(step);
        ReadOnlySpan<(int First, int Count)> outward = network.Outward;
        ReadOnlySpan<int> targets = network.TargetRows;
        ReadOnlySpan<int> list = reached;
        Span<Transfer> listed = transfers;
        int words = network.Trials?.Words ?? 0;
        int wordOfRun = run / LinkTrials.RunsPerWord;
        int transferCount = 0;
        for (int i = 0; i < count; i++)
        {
            int later = list[i + (Lookahead / 2)];
            CpuCache.Prefetch(outward, list[i + Lookahead]);
            CpuCache.Prefetch(rows, later);
            CpuCache.Prefetch(targets, outward[later].First);
            CpuCache.Prefetch(trials, (nint)outward[later].First * words);
            copies[i] = rows[list[i]];
            var (first, linkCount) = outward[list[i]];
            for (int link = first; link < first + linkCount; link++)
            {
                // A link that fails is overwritten by the next, which spares a branch.
                listed[transferCount] = new Transfer(i, targets[link]);
                transferCount += words == 0 ? 1 : (int)(trials[(link * words) + wordOfRun] >> run) & 1;
            }
        }

        return transferCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deliver(int transferCount, ReadOnlySpan<Bits512> copies, Span<Bits512> rows)
    {
        ReadOnlySpan<Transfer> listed = transfers;
        Span<int> list = reached;
        Span<bool> wasReached = isReached;
        int found = count;
        for (int i = 0; i < transferCount; i++)
        {
            CpuCache.Prefetch<Bits512>(rows, listed[i + Lookahead].TargetRow);
            var (copy, target) = listed[i];
            rows[target] |= copies[copy];

            // A row that was listed before is overwritten by the next.
            list[found] = target;
            found += 1 - Unsafe.BitCast<bool, byte>(wasReached[target]);
            wasReached[target] = true;
        }

        count = found;
    }

    private readonly record struct Transfer(int Copy, int TargetRow);
}
