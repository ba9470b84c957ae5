using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The test results up to today, by node.</summary>
internal sealed class Evidence
{
    /// <summary>
    /// Stands for the cost of the impossible, so that a chain which starts there can find its way out.
    /// </summary>
    private const double CostOfRuledOut = 40;

    /// <summary>Each step before the stated time of infection is half as likely as the next.</summary>
    private static readonly double CostOfEachEarlierStep = Math.Log(2);

    private readonly Dictionary<int, NodeEvidence> tested = [];

    // Small enough to stay in the cache, and it answers for nearly every node.
    private readonly NodeSet isTested;
    private readonly double costOfMissing;

    public Evidence(
        IEnumerable<TestResult> results,
        int nodeCount,
        StepClock clock,
        double sensitivity,
        bool isolatesCases
    )
    {
        isTested = new NodeSet(nodeCount);
        costOfMissing = Math.Min(CostOfRuledOut, -Math.Log(1 - sensitivity));
        IEnumerable<TestResult> inOrder = results
            .OrderBy(result => result.Node)
            .ThenBy(result => result.Date.Value)
            .ThenBy(result => result.IsPositive);
        foreach (TestResult result in inOrder)
        {
            Add(result, clock, isolatesCases);
        }

        foreach (NodeEvidence known in Cases)
        {
            // The step of its isolation still counts, since the list may give only the day.
            known.InfectedBy = Math.Min(
                known.InfectedBy,
                Math.Max(0, Math.BitDecrement(Math.Floor(known.IsolatedAt) + 1))
            );
        }
    }

    /// <summary>The nodes with a positive result, in order of node.</summary>
    public List<NodeEvidence> Cases { get; } = [];

    public bool HasIsolation => tested.Values.Any(known => double.IsFinite(known.IsolatedAt));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeEvidence? Of(int node) => isTested.Contains(node) ? tested[node] : null;

    public bool IsCase(int node) => Of(node) is { IsCase: true };

    public double IsolatedAt(int node) => Of(node)?.IsolatedAt ?? double.PositiveInfinity;

    /// <summary>
    /// Whether a node can be infected at this time. A case was, whenever the list says that it was isolated.
    /// </summary>
    public bool IsOpen(int node, double time) =>
        Of(node) is not NodeEvidence known || known.IsCase || time < known.IsolatedAt;

    /// <summary>
    /// Minus the logarithm of the likelihood of a node's own results, had it been infected at this time.
    /// </summary>
    public double CostOfResults(NodeEvidence known, double time)
    {
        double cost = known.StatedStep is int stated ? CostOfEachEarlierStep * Math.Max(0, stated - (int)time) : 0;
        foreach (double negative in known.Negatives)
        {
            // One after the node was known to be infected was wrong whenever it was infected.
            cost += time <= negative && negative < known.InfectedBy ? costOfMissing : 0;
        }

        return cost;
    }

    private void Add(TestResult result, StepClock clock, bool isolatesCases)
    {
        if (!isTested.Contains(result.Node))
        {
            isTested.Add(result.Node);
            tested[result.Node] = new NodeEvidence(result.Node);
        }

        NodeEvidence known = Of(result.Node)!;
        double testedAt = clock.PositionOf(Math.Min(clock.Cutoff, StepClock.EndOf(result.Date)));
        known.LastTest = result;
        if (result.Isolated is Moment isolated)
        {
            known.IsolatedAt = Math.Min(known.IsolatedAt, clock.PositionOf(isolated.Value));
        }

        if (!result.IsPositive)
        {
            known.Negatives.Add(testedAt);
            return;
        }

        if (!known.IsCase)
        {
            known.CaseNumber = Cases.Count;
            known.FoundStep = (int)testedAt;
            Cases.Add(known);
        }

        known.InfectedBy = Math.Min(known.InfectedBy, testedAt);
        if (result.InfectedSince is Moment since)
        {
            known.InfectedBy = Math.Min(known.InfectedBy, clock.PositionOf(StepClock.EndOf(since)));
            known.StatedStep = Math.Min(known.StatedStep ?? int.MaxValue, clock.StepOf(since.Value));
        }

        if (isolatesCases)
        {
            known.IsolatedAt = Math.Min(known.IsolatedAt, clock.PositionOf(result.Date.Value));
        }
    }
}
