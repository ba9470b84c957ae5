namespace Forewarn;

/// <summary>A quantity's mean and median over the draws, with the range that holds nine in ten of them.</summary>
internal readonly record struct Interval(double Mean, double Median, double Low, double High)
{
    private const double Tail = 0.05;

    /// <summary>The median and the ends are values that were drawn, so those of a count are whole.</summary>
    public static Interval Of(IEnumerable<double> values)
    {
        double[] sorted = Quantiles.Sort(values);
        int outside = (int)(Tail * sorted.Length);
        return new Interval(sorted.Average(), sorted[sorted.Length / 2], sorted[outside], sorted[^(outside + 1)]);
    }
}
