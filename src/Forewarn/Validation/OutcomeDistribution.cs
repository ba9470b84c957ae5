namespace Forewarn;

/// <summary>One measure over many index cases. Undefined values are counted, and left out of everything else.</summary>
internal sealed class OutcomeDistribution
{
    private readonly Lazy<double?> peak;

    public OutcomeDistribution(OutcomeMeasure measure, IEnumerable<OutbreakOutcome> outcomes)
    {
        var values = new List<double>();
        foreach (OutbreakOutcome outcome in outcomes)
        {
            if (measure.Of(outcome) is double value)
            {
                values.Add(value);
            }
            else
            {
                Undefined++;
            }
        }

        Measure = measure;
        Values = Quantiles.Sort(values);
        peak = new(() => DensityPeak.OfSorted(Values));
    }

    public OutcomeMeasure Measure { get; }

    /// <summary>The defined values, in ascending order.</summary>
    public double[] Values { get; }

    public int Undefined { get; }

    public double? Median => Quantile(0.5);

    /// <summary>Where a kernel estimate of the density is highest.</summary>
    public double? Peak => peak.Value;

    public double? Quantile(double probability) => Quantiles.OfSorted(Values, probability);

    /// <summary>
    /// The density in each of the measure's bins, as a share of all defined values, those beyond the bins too. Empty
    /// when there are none.
    /// </summary>
    public double[] Histogram()
    {
        var density = new double[Values.Length > 0 ? Measure.Bins : 0];
        double perUnit = Measure.Bins / (Measure.To - Measure.From);
        foreach (double value in Values.TakeWhile(value => value <= Measure.To))
        {
            density[Math.Min((int)(((value - Measure.From) * perUnit) + Bins.Nudge), Measure.Bins - 1)]++;
        }

        return Array.ConvertAll(density, count => count * perUnit / Values.Length);
    }
}
