namespace Forewarn;

/// <summary>
/// The lists that plain tracing gives: each case adds 0.3 to the power of the distance to the nodes in its chains, and
/// ties go by recent degree. It holds large buffers, so a thread reuses one.
/// </summary>
internal sealed class TracingList
{
    private const double WeightOfEachStep = 0.3;
    private const double WeightOfDegree = 1e-13;
    private static readonly TraceOptions Options = new() { MaxDistance = 12 };

    private readonly double[] tieBreaks;
    private readonly ChainSearch forwards;
    private readonly ChainSearch backwards;

    public TracingList(RecordedRoute recorded, NodeIds ids)
    {
        var timeline = new Timeline(recorded.AsLog(ids));
        forwards = new ChainSearch(new OnwardContacts(timeline, LinkDirection.Out), Options);
        backwards = new ChainSearch(new OnwardContacts(timeline, LinkDirection.In), Options);
        double TieBreak(int node) => WeightOfDegree * (recorded.ReceivedBy(node).Length + recorded.SentBy(node).Length);
        tieBreaks = [.. Enumerable.Range(0, ids.Count).Select(TieBreak)];
    }

    /// <summary>The scores by node, of the forward chains and of both.</summary>
    public (double[] Forwards, double[] BothWays) Trace(IEnumerable<int> cases)
    {
        double[] ofForwards = [.. tieBreaks];
        double[] ofBoth = [.. tieBreaks];
        foreach (int start in cases)
        {
            forwards.Run([start]);
            backwards.Run([start]);
            foreach (int node in forwards.Reached)
            {
                ofForwards[node] += WeightOf(forwards, node);
                ofBoth[node] += WeightOf(forwards, node);
            }

            foreach (int node in backwards.Reached)
            {
                ofBoth[node] += Math.Max(0, WeightOf(backwards, node) - WeightOf(forwards, node));
            }
        }

        return (ofForwards, ofBoth);
    }

    private static double WeightOf(ChainSearch chain, int node) =>
        chain.Soonest(node) < 0 ? 0 : Math.Pow(WeightOfEachStep, chain.Distance(node));
}
