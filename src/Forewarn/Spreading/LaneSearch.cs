using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// One run of up to 512 outbreaks in one pass, one bit of every row each (Then et al., PVLDB 8(4)).
/// It pushes from the infected while they are few, and then pulls into every row. The last step is
/// left to <see cref="Finish"/>, so that it need not be stored.
/// </summary>
internal sealed class LaneSearch(LaneNetwork network, LaneLinks counted, int steps) : IDisposable
{
    private readonly BitRows storage = new(2 * (network.RowCount + 1));
    private readonly LanePush push = new(network);
    private readonly int[] openSources = new int[Math.Max(network.Inward.BufferLength, counted.BufferLength)];
    private int[] lastSources = [];

    // The storage has two halves, which take turns to hold the state. Each ends with the empty row.
    private int currentHalf;

    private Span<Bits512> Infected => Half(currentHalf);

    private Span<Bits512> Spare => Half(1 - currentHalf);

    /// <summary>Spreads one outbreak from each of the distinct index cases, for all steps but the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> indexCases, int run = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indexCases.Length, BitRows.Lanes);
        currentHalf = 0;
        Infected.Clear();
        push.Reset();
        for (int lane = 0; lane < indexCases.Length; lane++)
        {
            if (network.HasRow(indexCases[lane]))
            {
                int row = network.RowOf[indexCases[lane]];
                BitRows.Flip(ref Infected[row], lane);
                push.Reach(row);
            }
        }

        int step = 1;
        while (step < steps && push.TryStep(Infected, Spare, step, run))
        {
            step++;
        }

        Infected[network.RowCount] = default;
        Spare[network.RowCount] = default;
        for (; step < steps; step++)
        {
            int[] sources = network.Inward.SourcesAt(step, run, openSources);
            bool changed = network.Inward.Pull(Infected, sources, 0, Spare[..network.RowCount]);
            currentHalf = 1 - currentHalf;

            // Under stochastic spread, a link that failed can still transmit in a later step.
            if (!changed && network.Trials is null)
            {
                break;
            }
        }

        lastSources = counted.SourcesAt(steps, run, openSources);
    }

    /// <summary>
    /// Writes the final state of some of the counted nodes. An index case that has a row counts as infected in its own
    /// outbreak.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int first, Span<Bits512> into) => counted.Pull(Infected, lastSources, first, into);

    public void Dispose() => storage.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Bits512> Half(int half) => storage.Rows.Slice(half * (network.RowCount + 1), network.RowCount + 1);
}
