using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The mean, over the nodes that are truly infected, of the share of infected ones down to their rank.
/// </summary>
internal static class AveragePrecision
{
    /// <summary>
    /// The listed nodes are in order, and those with equal scores are checked together. Null when none is infected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? Of(double[] scores, int[] listed, IReadOnlySet<int> infected)
    {
        double[] levels =
        [
            .. infected.Where(node => Array.BinarySearch(listed, node) >= 0).Select(node => scores[node]).Order(),
        ];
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
