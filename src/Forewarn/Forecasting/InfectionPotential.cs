namespace Forewarn;

/// <summary>
/// The typical chance, π, that a node of one loyalty status is infected again, given that the same
/// outbreak infected it one snapshot earlier.
/// </summary>
public sealed class InfectionPotential
{
    internal InfectionPotential(double[] values, double whenNone)
    {
        Values = values;
        Mixture = LandauMixture.Fit(values);
        Value = Mixture?.Peak ?? Quantiles.Median(values) ?? whenNone;
    }

    /// <summary>The peak of the fitted Landau term, or the median when <see cref="IsFitted"/> is false.</summary>
    public double Value { get; }

    /// <summary>Whether there were enough values, with a peak, to fit the density.</summary>
    public bool IsFitted => Mixture is not null;

    /// <summary>The defined values, one for each index case and pair of snapshots.</summary>
    internal double[] Values { get; }

    internal LandauMixture? Mixture { get; }
}
