using System.Buffers;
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

        double[] reaching = ArrayPool<double>.Shared.Rent(listed.Length);
        int count = listed.Length;
        for (int i = 0; i < count; i++)
        {
            reaching[i] = scores[listed[i]];
        }

        // From the lowest level up, so that few nodes are left after the first few.
        double total = 0;
        int lower = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            if (i == 0 || levels[i] > levels[i - 1])
            {
                count = KeepAtLeast(reaching.AsSpan(0, count), levels[i]);
                lower = i;
            }

            total += (double)(levels.Length - lower) / count;
        }

        ArrayPool<double>.Shared.Return(reaching);
        return total / levels.Length;
    }

    /// <summary>Moves the scores that reach a level to the front, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepAtLeast(Span<double> scores, double level)
    {
        int kept = 0;
        foreach (double score in scores)
        {
            scores[kept] = score;
            kept += score >= level ? 1 : 0;
        }

        return kept;
    }
}
