using System.Numerics;
using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// How large many outbreaks or contact chains are. Sizes span orders of magnitude, so the bins double.
/// </summary>
internal sealed class SizeDistribution
{
    /// <summary>Takes at least one size.</summary>
    public SizeDistribution(double[] sizes)
    {
        // Numbers that are not negative sort as their bits do.
        int[] order = RadixSort.Order(MemoryMarshal.Cast<double, ulong>(sizes));
        double[] sorted = Array.ConvertAll(order, place => sizes[place]);
        Count = sorted.Length;
        Mean = sorted.Average();
        Median = Quantiles.OfSorted(sorted, 0.5)!.Value;
        Largest = sorted[^1];
        var counts = new int[BinOf(Largest) + 1];
        foreach (double size in sorted)
        {
            counts[BinOf(size)]++;
        }

        Bins = [.. counts.Select((count, bin) => ((1L << bin) / 2, 1L << bin, count))];
    }

    public int Count { get; }

    public double Mean { get; }

    public double Median { get; }

    public double Largest { get; }

    /// <summary>The number of sizes in [0, 1), [1, 2), [2, 4) and so on.</summary>
    public IReadOnlyList<(long From, long Below, int Count)> Bins { get; }

    private static int BinOf(double size) => 32 - BitOperations.LeadingZeroCount((uint)size);
}
