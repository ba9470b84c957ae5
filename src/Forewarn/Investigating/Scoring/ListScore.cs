namespace Forewarn;

/// <summary>How well one list found the infected.</summary>
/// <param name="AveragePrecision">
/// The mean, over the infected, of their share of the nodes down to their rank. Nodes with equal scores are checked
/// together. Null when none is listed.
/// </param>
/// <param name="InTop">Those among the first on the list.</param>
internal readonly record struct ListScore(double? AveragePrecision, int InTop)
{
    /// <summary>The listed nodes are in order.</summary>
    public static ListScore Of(double[] scores, int[] listed, IReadOnlySet<int> infected, int top)
    {
        IEnumerable<int> toFind = infected.Where(node => Array.BinarySearch(listed, node) >= 0);
        KeyValuePair<double, int>[] byScore = [.. toFind.CountBy(node => scores[node]).OrderBy(each => each.Key)];
        double[] levels = Array.ConvertAll(byScore, each => each.Key);
        var reaching = new int[levels.Length + 1];
        var first = new PriorityQueue<int, (double Score, int Earliness)>();
        double lowest = double.NegativeInfinity;
        foreach (int node in listed)
        {
            reaching[Rising.CountAtMost<double>(levels, scores[node])]++;
            if (scores[node] > lowest)
            {
                first.Enqueue(node, (scores[node], -node));
                lowest = first.Count > top ? scores[first.Dequeue()] : lowest;
            }
        }

        double total = 0;
        int nodes = 0;
        int found = 0;
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            nodes += reaching[level + 1];
            found += byScore[level].Value;
            total += (double)byScore[level].Value * found / nodes;
        }

        int inTop = first.UnorderedItems.Count(item => infected.Contains(item.Element));
        return new ListScore(found > 0 ? total / found : null, inTop);
    }
}
