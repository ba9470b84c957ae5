using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// One run of up to 512 outbreaks in one pass, one bit of every row each (Then et al., PVLDB 8(4)).
/// It pushes from the infected while they are few, and then pulls into every row. The last step is
/// left to <see cref="Finish"/>, so that it need not be stored.
/// </summary>
internal sealed unsafe class LaneSearch(LaneNetwork network, LaneLinks counted, int steps) : IDisposable
{
    private readonly BitRows storage = new(2 * (network.RowCount + 1));
    private readonly LanePush push = new(network);
    private readonly int[] openSources = new int[Math.Max(network.Inward.BufferLength, counted.BufferLength)];
    private int[] lastSources = [];
    private Bits512* infected;
    private Bits512* spare;

    /// <summary>Spreads one outbreak from each of the distinct index cases, for all steps but the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> indexCases, int run = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indexCases.Length, BitRows.Lanes);
        infected = storage.Rows;
        spare = infected + network.RowCount + 1;
        BitRows.Clear(infected, network.RowCount + 1);
        push.Reset();
        for (int lane = 0; lane < indexCases.Length; lane++)
        {
            if (network.HasRow(indexCases[lane]))
            {
                int row = network.RowOf[indexCases[lane]];
                ((ulong*)(infected + row))[lane >> 6] = 1UL << lane;
                push.Reach(row);
            }
        }

        int step = 1;
        while (step < steps && push.TryStep(infected, spare, step, run))
        {
            step++;
        }

        infected[network.RowCount] = spare[network.RowCount] = default;
        for (bool spreading = true; step < steps && spreading; step++)
        {
            spreading =
                network.Inward.Pull(
                    infected,
                    network.Inward.SourcesAt(step, run, openSources),
                    0,
                    network.RowCount,
                    spare
                ) || network.Trials is not null;
            Bits512* old = infected;
            infected = spare;
            spare = old;
        }

        lastSources = counted.SourcesAt(steps, run, openSources);
    }

    /// <summary>Writes the final state of some of the counted nodes. An index case that has a row counts as infected in its own outbreak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(int first, int count, Bits512* into) => counted.Pull(infected, lastSources, first, count, into);

    public void Dispose() => storage.Dispose();
}
