namespace Forewarn.Reports;

/// <summary>The chains of all of a trace's index cases in one direction.</summary>
internal sealed class JoinedChains
{
    public JoinedChains(ContactTrace trace, LinkDirection direction)
    {
        var nodes = new List<TracedNode>();
        foreach (TracedNode node in trace.Chains)
        {
            if (node.Direction == direction)
            {
                nodes.Add(node);
            }
        }

        bool several = trace.Summaries.Count > 1;
        Nodes = several ? [.. nodes.OrderBy(node => node.Distance)] : nodes;
        Distinct = several ? nodes.DistinctBy(node => node.Node).Count() : nodes.Count;
        Direct = Nodes.TakeWhile(node => node.Distance == 1).DistinctBy(node => node.Node).Count();
    }

    /// <summary>Nearest first across index cases, so that a cut table loses no one's direct contacts.</summary>
    public IReadOnlyList<TracedNode> Nodes { get; }

    /// <summary>The number of nodes in any of the chains.</summary>
    public int Distinct { get; }

    /// <summary>How many of those had a contact with an index case itself.</summary>
    public int Direct { get; }
}
