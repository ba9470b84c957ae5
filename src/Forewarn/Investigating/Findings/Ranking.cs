namespace Forewarn;

/// <summary>The listed nodes, by risk now and then by risk ahead.</summary>
internal sealed class Ranking
{
    public Ranking(RiskEstimate risks)
    {
        Nodes = ByFallingRisk(ByFallingRisk(risks.Listed, risks.Ahead), risks.Now);
        Ranks = new int[Nodes.Length];
        for (int row = 0; row < Ranks.Length; row++)
        {
            int node = Nodes[row];
            int above = Nodes[Math.Max(0, row - 1)];
            bool isTied = row > 0 && risks.Now[node] == risks.Now[above] && risks.Ahead[node] == risks.Ahead[above];
            Ranks[row] = isTied ? Ranks[row - 1] : row + 1;
        }
    }

    public int[] Nodes { get; }

    /// <summary>By row. Equal risks share one.</summary>
    public int[] Ranks { get; }

    /// <summary>Nodes of equal risk keep their order.</summary>
    private static int[] ByFallingRisk(int[] nodes, double[] risks)
    {
        int[] order = RadixSort.Order(Array.ConvertAll(nodes, node => RadixSort.Descending(risks[node])));
        return Array.ConvertAll(order, position => nodes[position]);
    }
}
