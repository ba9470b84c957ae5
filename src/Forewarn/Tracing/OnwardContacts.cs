using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Each node's contacts on one side, in the order that a trace meets them. Incoming contacts have
/// their ticks counted from the end, so that tracing backwards is the same search as forwards.
/// </summary>
internal sealed class OnwardContacts
{
    private readonly double[] times;

    public OnwardContacts(Timeline timeline, LinkDirection direction)
    {
        Direction = direction;
        times = timeline.Times;
        int[] owners = direction == LinkDirection.Out ? timeline.Sources : timeline.Targets;
        int[] others = direction == LinkDirection.Out ? timeline.Targets : timeline.Sources;
        Starts = new int[timeline.NodeCount + 1];
        Partners = new int[owners.Length];
        Ticks = new int[owners.Length];
        foreach (int owner in owners)
        {
            Starts[owner + 1]++;
        }

        Adjacency.Accumulate(Starts);
        int[] next = [.. Starts];
        for (int tick = 0; tick < times.Length; tick++)
        {
            int end = timeline.TickStarts[InTimeline(tick) + 1];
            for (int contact = timeline.TickStarts[InTimeline(tick)]; contact < end; contact++)
            {
                int place = next[owners[contact]];
                next[owners[contact]] = place + 1;
                Partners[place] = others[contact];
                Ticks[place] = tick;
            }
        }
    }

    public LinkDirection Direction { get; }

    public int NodeCount => Starts.Length - 1;

    /// <summary>The contacts of a node are those from <c>Starts[node]</c> up to <c>Starts[node + 1]</c>.</summary>
    public int[] Starts { get; }

    public int[] Partners { get; }

    public int[] Ticks { get; }

    public double TimeOf(int tick) => times[InTimeline(tick)];

    /// <summary>Each node's number of distinct partners.</summary>
    public int[] Degrees()
    {
        int[] degrees = new int[NodeCount];
        int[] lastMetBy = new int[NodeCount];
        Array.Fill(lastMetBy, -1);
        for (int node = 0; node < degrees.Length; node++)
        {
            foreach (int partner in Partners.AsSpan(Starts[node]..Starts[node + 1]))
            {
                degrees[node] += lastMetBy[partner] == node ? 0 : 1;
                lastMetBy[partner] = node;
            }
        }

        return degrees;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int InTimeline(int tick) => Direction == LinkDirection.Out ? tick : times.Length - 1 - tick;
}
