namespace Forewarn.Reports;

/// <summary>The parts of one contact chain that a time line has room for.</summary>
internal static class ChainOutline
{
    private const int MostGrowthPoints = 150;

    /// <summary>The nearest nodes, each after the one that led to it, so that branches stay together.</summary>
    public static List<TracedNode> Nearest(IReadOnlyList<TracedNode> chain, int most)
    {
        TracedNode[] nearest = [.. chain.Take(most)];
        HashSet<int> shown = [.. nearest.Select(node => node.Node)];
        ILookup<int, TracedNode> onward = nearest.OrderBy(Soonest).ToLookup(node => node.ViaNode);
        var outline = new List<TracedNode>();
        void Visit(TracedNode node)
        {
            if (!outline.Contains(node))
            {
                outline.Add(node);
                onward[node.Node].ToList().ForEach(Visit);
            }
        }

        // Branches start at an index case, or at a node that is too far away to be shown.
        nearest
            .OrderBy(node => shown.Contains(node.ViaNode))
            .ThenBy(node => node.Via != node.IndexCase)
            .ThenBy(Soonest)
            .ToList()
            .ForEach(Visit);
        return outline;
    }

    /// <summary>
    /// How many nodes the chain holds by each time, as the corners of a staircase. An ingoing chain is counted back
    /// from the end.
    /// </summary>
    public static Mark[] Growth(IReadOnlyList<TracedNode> chain)
    {
        var byTime = chain.CountBy(Soonest).ToDictionary();
        double sign = chain is [{ Direction: LinkDirection.In }, ..] ? -1 : 1;
        List<Mark> totals = [];
        double total = 0;
        foreach (double time in Quantiles.Sort(byTime.Keys))
        {
            total += byTime[time];
            totals.Add(new(sign * time, total));
        }

        List<Mark> corners = [];
        double level = 0;
        foreach (Mark step in Thinning.Evenly(totals, MostGrowthPoints))
        {
            corners.AddRange(step with { Y = level }, step);
            level = step.Y;
        }

        return [.. corners];
    }

    private static double Soonest(TracedNode node) =>
        node.Direction == LinkDirection.Out ? node.Time.Value : -node.Time.Value;
}
