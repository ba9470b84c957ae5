namespace Forewarn;

/// <summary>A quantity's mean and median over the draws, with the range that holds nine in ten of them.</summary>
internal readonly record struct Interval(double Mean, double Median, double Low, double High)
{
    private const double Tail = 0.05;

    /// <summary>The median and the ends are values that were drawn.</summary>
    public static Interval Of(IEnumerable<double> values)
    {
        double[] sorted = Quantiles.Sort(values);
        int outside = (int)(Tail * sorted.Length);
        return new Interval(sorted.Average(), sorted[sorted.Length / 2], sorted[outside], sorted[^(outside + 1)]);
    }

    /// <summary>
    /// For a count, it is the shortest such range: equal tails would hold too much, since the least value is often the
    /// commonest. It is widened, if need be, to hold the mean.
    /// </summary>
    public static Interval OfCounts(IEnumerable<double> counts)
    {
        double[] sorted = Quantiles.Sort(counts);
        int outside = (int)(2 * Tail * sorted.Length);
        int span = sorted.Length - outside - 1;
        int first = Enumerable.Range(0, outside + 1).MinBy(start => sorted[start + span] - sorted[start]);
        double mean = sorted.Average();
        double low = Math.Min(sorted[first], mean);
        double high = Math.Max(sorted[first + span], mean);
        return new Interval(mean, sorted[sorted.Length / 2], low, high);
    }
}
