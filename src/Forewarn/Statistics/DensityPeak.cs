namespace Forewarn;

/// <summary>The mode of a Gaussian kernel density estimate, with Silverman's bandwidth as in R's <c>density</c>.</summary>
internal static class DensityPeak
{
    private const int Points = 1024;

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

        if (upper - lower < 1e-12)
        {
            return lower;
        }

        double from = Math.Max(sorted[0], lower - (Reach * (upper - lower))),
            to = Math.Min(sorted[^1], upper + (Reach * (upper - lower)));
        double spacing = (to - from) / (Points - 1),
            mean = sorted.Average(),
            squares = 0;
        var counts = new double[Points];
        foreach (double value in sorted)
        {
            squares += (value - mean) * (value - mean);
            if (value >= from && value <= to)
            {
                counts[(int)Math.Round((value - from) / spacing)]++;
            }
        }

        double bandwidth =
            0.9
            * Math.Min(Math.Sqrt(squares / (sorted.Length - 1)), (upper - lower) / 1.34)
            * Math.Pow(sorted.Length, -0.2)
            / spacing;
        return from + (spacing * Highest(counts, bandwidth));
    }

    private static int Highest(double[] counts, double bandwidth)
    {
        int width = Math.Min(Points, (int)(4 * bandwidth) + 1);
        double[] kernel =
        [
            .. Enumerable
                .Range(0, width + 1)
                .Select(distance => Math.Exp(-0.5 * distance * distance / (bandwidth * bandwidth))),
        ];
        var density = new double[Points];
        for (int point = 0; point < Points; point++)
        {
            for (
                int other = Math.Max(0, point - width);
                counts[point] > 0 && other <= Math.Min(Points - 1, point + width);
                other++
            )
            {
                density[other] += counts[point] * kernel[Math.Abs(other - point)];
            }
        }

        return Array.IndexOf(density, density.Max());
    }
}
