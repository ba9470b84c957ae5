using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The early steps of a <see cref="LaneSearch"/>, which follow only the links of the rows reached so far.</summary>
internal sealed unsafe class LanePush(LaneNetwork network)
{
    // A pushed link costs about this many pulled ones, because it writes at random.
    private const int PushCost = 4;
    private const int Lookahead = 32;

    private readonly bool[] isReached = new bool[network.RowCount + 1];
    private readonly int[] reached = new int[network.RowCount + 2 + Lookahead];
    private readonly (int Source, int Target)[] passes = new (int, int)[BudgetOf(network) + Lookahead + 1];
    private int count;

    public void Reset()
    {
        Array.Clear(isReached);
        (isReached[network.RowCount], count) = (true, 0);
    }

    public void Reach(int row) => (isReached[row], reached[count++]) = (true, row);

    /// <summary>Makes one step, unless pulling would be cheaper. It may write to the empty row, and to <paramref name="spare"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryStep(Bits512* rows, Bits512* spare, int step, int run)
    {
        long cost = count;
        foreach (int row in reached.AsSpan(0, count))
        {
            cost += network.Outward[row].Count;
        }

        if (cost > BudgetOf(network))
        {
            return false;
        }

        int found = count,
            passCount = ListPasses(rows, spare, step, run);
        fixed ((int Source, int Target)* pass = passes)
        fixed (int* list = reached)
        fixed (bool* listed = isReached)
        {
            for (int i = 0; i < passCount; i++)
            {
                CpuCache.Prefetch(rows + pass[i + Lookahead].Target);
                int target = list[found] = pass[i].Target;
                rows[target] |= spare[pass[i].Source];
                found += 1 - Unsafe.BitCast<bool, byte>(listed[target]);
                listed[target] = true;
            }
        }

        count = found;
        return true;
    }

    private static int BudgetOf(LaneNetwork network) => (network.Inward.Count + network.RowCount) / PushCost;

    // A node infected during a step must not transmit until the next, so passes read copies of the rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListPasses(Bits512* rows, Bits512* copies, int step, int run)
    {
        int passCount = 0,
            words = network.Trials?.Words ?? 0;
        fixed (ulong* trials = network.Trials?.At(step))
        fixed ((int First, int Count)* outward = network.Outward)
        fixed ((int Source, int Target)* pass = passes)
        fixed (
            int* list = reached,
                targets = network.TargetRows
        )
        {
            for (int i = 0; i < count; i++)
            {
                int later = list[i + (Lookahead / 2)];
                CpuCache.Prefetch(outward + list[i + Lookahead]);
                CpuCache.Prefetch(rows + later);
                CpuCache.Prefetch(targets + outward[later].First);
                CpuCache.Prefetch(trials + ((long)outward[later].First * words));
                copies[i] = rows[list[i]];
                for (int link = outward[list[i]].First, end = link + outward[list[i]].Count; link < end; link++)
                {
                    pass[passCount] = (i, targets[link]);
                    passCount += trials is null ? 1 : (int)(trials[((long)link * words) + (run >> 6)] >> run) & 1;
                }
            }
        }

        return passCount;
    }
}
