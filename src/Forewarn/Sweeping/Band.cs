namespace Forewarn;

/// <summary>The median of a value over realisations, with the central 50% and 95% of them.</summary>
public sealed class Band
{
    private readonly double[] sorted;

    private Band(double[] sorted) => this.sorted = sorted;

    /// <summary>The realisations in which the value is defined, at least 1.</summary>
    public int Count => sorted.Length;

    /// <summary>The median.</summary>
    public double Median => At(0.5);

    /// <summary>The 25% quantile.</summary>
    public double Low50 => At(0.25);

    /// <summary>The 75% quantile.</summary>
    public double High50 => At(0.75);

    /// <summary>The 2.5% quantile.</summary>
    public double Low95 => At(0.025);

    /// <summary>The 97.5% quantile.</summary>
    public double High95 => At(0.975);

    /// <summary>Null when no value is defined.</summary>
    internal static Band? Of(IEnumerable<double?> values) =>
        Quantiles.Sort(values.OfType<double>()) is [_, ..] sorted ? new Band(sorted) : null;

    private double At(double probability) => Quantiles.OfSorted(sorted, probability)!.Value;
}
