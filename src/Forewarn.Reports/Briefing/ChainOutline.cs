using System.Runtime.InteropServices;

namespace Forewarn.Reports;

/// <summary>The parts of one contact chain that a time line has room for.</summary>
internal static class ChainOutline
{
    private const int MostGrowthPoints = 150;

    /// <summary>The nearest nodes, each after the one through which it was reached, so that every branch stays together.</summary>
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

    /// <summary>How many nodes the chain holds by each time, as the corners of a staircase; for an ingoing chain, counted back from the end.</summary>
    public static Mark[] Growth(IReadOnlyList<TracedNode> chain)
    {
        var byTime = new Dictionary<double, int>();
        foreach (TracedNode node in chain)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(byTime, Soonest(node), out _)++;
        }

        double sign = chain is [{ Direction: LinkDirection.In }, ..] ? -1 : 1,
            total = 0;
        Mark[] steps = Thinning.Evenly(
            Array.ConvertAll(Quantiles.Sort(byTime.Keys), time => new Mark(sign * time, total += byTime[time])),
            MostGrowthPoints
        );
        return [.. steps.SelectMany((step, i) => new[] { step with { Y = i > 0 ? steps[i - 1].Y : 0 }, step })];
    }

    private static double Soonest(TracedNode node) =>
        node.Direction == LinkDirection.Out ? node.Time.Value : -node.Time.Value;
}
