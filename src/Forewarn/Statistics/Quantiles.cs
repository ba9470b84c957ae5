namespace Forewarn;

/// <summary>Sample quantiles by linear interpolation, as R and NumPy give them by default.</summary>
internal static class Quantiles
{
    /// <summary>Null when there are no values.</summary>
    public static double? Median(IEnumerable<double> values) => OfSorted(Sort(values), 0.5);

    public static double[] Sort(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>Null when there are no values.</summary>
    public static double? OfSorted(ReadOnlySpan<double> sorted, double probability)
    {
        if (sorted.IsEmpty)
        {
            return null;
        }

        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        int above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + ((position - below) * (sorted[above] - sorted[below]));
    }
}
