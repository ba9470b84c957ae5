namespace Forewarn;

/// <summary>The mean, over the nodes that are truly infected, of the share of infected ones down to their rank.</summary>
internal static class AveragePrecision
{
    /// <summary>Nodes with equal scores are checked together. It is null when none is infected.</summary>
    public static double? Of(double[] scores, IEnumerable<int> listed, IReadOnlySet<int> infected)
    {
        double[] levels = [.. listed.Where(infected.Contains).Select(node => scores[node]).Order()];
        if (levels.Length == 0)
        {
            return null;
        }

        // For each number of levels, the nodes that reach exactly so many.
        var reaching = new int[levels.Length + 1];
        foreach (int node in listed)
        {
            reaching[CountAtMost(levels, scores[node])]++;
        }

        double total = 0;
        int examined = 0;
        int countedDownTo = levels.Length;
        while (countedDownTo > 0)
        {
            int below = CountAtMost(levels, Math.BitDecrement(levels[countedDownTo - 1]));
            examined += reaching[countedDownTo];
            total += (double)(countedDownTo - below) * (levels.Length - below) / examined;
            countedDownTo = below;
        }

        return total / levels.Length;
    }

    private static int CountAtMost(double[] sorted, double value)
    {
        int low = 0;
        int high = value < sorted[0] ? 0 : sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] <= value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
