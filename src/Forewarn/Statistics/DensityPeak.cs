namespace Forewarn;

/// <summary>
/// The mode of a Gaussian kernel density estimate, with Silverman's bandwidth as in R's <c>density</c>.
/// </summary>
internal static class DensityPeak
{
    private const int Points = 1024;
    private const double NoSpread = 1e-12;

    // Silverman's rule of thumb, and the interquartile range of the standard normal distribution.
    private const double BandwidthFactor = 0.9;
    private const double BandwidthPower = -0.2;
    private const double NormalQuartileRange = 1.34;

    // The kernel is cut off this many bandwidths from its middle.
    private const int KernelReach = 4;

    // The search stays this many interquartile ranges around the quartiles, so that outliers cannot coarsen its grid.
    private const double Reach = 3;

    /// <summary>Null when there are no values.</summary>
    public static double? OfSorted(double[] sorted)
    {
        if (
            Quantiles.OfSorted(sorted, 0.25) is not double lower
            || Quantiles.OfSorted(sorted, 0.75) is not double upper
        )
        {
            return null;
        }

        if (upper - lower < NoSpread)
        {
            return lower;
        }

        double from = Math.Max(sorted[0], lower - (Reach * (upper - lower)));
        double to = Math.Min(sorted[^1], upper + (Reach * (upper - lower)));
        double spacing = (to - from) / (Points - 1);
        double mean = sorted.Average();
        double squares = 0;
        var counts = new double[Points];
        foreach (double value in sorted)
        {
            squares += (value - mean) * (value - mean);
            if (value >= from && value <= to)
            {
                counts[(int)Math.Round((value - from) / spacing)]++;
            }
        }

        double spread = Math.Min(Math.Sqrt(squares / (sorted.Length - 1)), (upper - lower) / NormalQuartileRange);
        double bandwidth = BandwidthFactor * spread * Math.Pow(sorted.Length, BandwidthPower) / spacing;
        return from + (spacing * Highest(counts, bandwidth));
    }

    private static int Highest(double[] counts, double bandwidth)
    {
        int width = Math.Min(Points, (int)(KernelReach * bandwidth) + 1);
        double[] kernel =
        [
            .. Enumerable
                .Range(0, width + 1)
                .Select(distance => Math.Exp(-0.5 * distance * distance / (bandwidth * bandwidth))),
        ];
        var density = new double[Points];
        for (int point = 0; point < Points; point++)
        {
            if (counts[point] == 0)
            {
                continue;
            }

            int last = Math.Min(Points - 1, point + width);
            for (int other = Math.Max(0, point - width); other <= last; other++)
            {
                density[other] += counts[point] * kernel[Math.Abs(other - point)];
            }
        }

        return Array.IndexOf(density, density.Max());
    }
}
