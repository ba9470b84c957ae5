namespace Forewarn;

/// <summary>Nodes that can be drawn in proportion to a weight.</summary>
internal sealed class WeightedNodes
{
    private readonly Func<int, double> weightOf;
    private readonly int[] nodes;
    private readonly double[] runningTotals;

    public WeightedNodes(IEnumerable<int> candidates, Func<int, double> weightOf)
    {
        this.weightOf = weightOf;
        nodes = [.. candidates.Where(node => weightOf(node) > 0)];
        runningTotals = new double[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            Total += weightOf(nodes[i]);
            runningTotals[i] = Total;
        }
    }

    public double Total { get; }

    public double ShareOf(int node) => Total > 0 ? weightOf(node) / Total : 0;

    public int Draw(SeededRandom random) => nodes[random.NextWeighted(runningTotals)];
}
