namespace Forewarn;

/// <summary>
/// One run of up to 512 outbreaks in one pass, one bit of every row each (Then et al., PVLDB 8(4)).
/// It pushes from the infected while they are few, and then pulls into every row. The last step is
/// left to <see cref="Finish"/>, so that it need not be stored.
/// </summary>
internal sealed class LaneSearch : IDisposable
{
    private readonly LaneNetwork network;
    private readonly LaneLinks counted;
    private readonly int steps;
    private readonly LaneStates states;
    private readonly LanePush push;
    private readonly LanePull pull;

    public LaneSearch(LaneNetwork network, LaneLinks counted, int steps)
    {
        this.network = network;
        this.counted = counted;
        this.steps = steps;
        states = new LaneStates(network.RowCount);
        push = new LanePush(network, states);
        pull = new LanePull(states, Math.Max(network.Inward.Count, counted.Count));
    }

    /// <summary>Spreads one outbreak from each of the distinct index cases, for all steps but the last.</summary>
    public void Start(ReadOnlySpan<int> indexCases, int run = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indexCases.Length, BitRows.Lanes);
        states.Clear();
        var indexRows = new int[indexCases.Length];
        for (int lane = 0; lane < indexCases.Length; lane++)
        {
            indexRows[lane] = network.RowOf[indexCases[lane]];
            if (network.HasRow(indexCases[lane]))
            {
                push.Infect(indexRows[lane], lane);
            }
        }

        int step = 1;
        while (step < steps && push.TryStep(step, run))
        {
            step++;
        }

        for (; step < steps; step++)
        {
            bool changed = pull.Step(network.Inward, indexRows, step, run);

            // Under stochastic spread, a link that failed can still transmit in a later step.
            if (!changed && network.Trials is null)
            {
                break;
            }
        }

        pull.BeginLastStep(counted, steps, run);
    }

    /// <summary>
    /// Writes the final state of some of the counted nodes. An index case that has a row counts as infected in its own
    /// outbreak.
    /// </summary>
    public void Finish(int first, Span<Bits512> into) => pull.Finish(counted, first, into);

    public void Dispose() => states.Dispose();
}
