namespace Forewarn;

/// <summary>A quantity's mean and median over the draws, with its 5th and 95th percentiles.</summary>
internal readonly record struct Interval(double Mean, double Median, double Low, double High)
{
    /// <summary>The median and the ends are values that were drawn. The range need not hold the mean.</summary>
    public static Interval Of(IEnumerable<double> values)
    {
        double[] sorted = Quantiles.Sort(values);
        double At(double share) => Percentile(sorted, share);
        return new Interval(sorted.Average(), At(0.5), At(0.05), At(0.95));
    }

    /// <summary>The least value that at least this share of the sorted values does not exceed.</summary>
    public static double Percentile(double[] sorted, double share) =>
        sorted[Math.Max(0, (int)Math.Ceiling((share * sorted.Length) - 1e-9) - 1)];
}
