using OxyPlot.Axes;

namespace Forewarn.Reports;

/// <summary>A logarithmic axis with round labels even when it spans less than a decade.</summary>
internal sealed class LogAxis : LogarithmicAxis
{
    /// <summary>An axis that reaches below this is labelled in powers of ten.</summary>
    public const double LeastDecimal = 1e-4;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double decades = Math.Log10(Maximum / Minimum);
        double[] multiples = decades > 2.6 || Minimum < LeastDecimal ? [1] : [1, 2, 5];
        var ticks = new List<double>();
        for (
            double power = Math.Floor(Math.Log10(Minimum));
            power <= Math.Log10(Maximum);
            power += Math.Ceiling(decades / 7)
        )
        {
            foreach (double multiple in multiples)
            {
                double tick = multiple * Math.Pow(10, power);
                if (tick >= Minimum && tick <= Maximum)
                {
                    ticks.Add(tick);
                }
            }
        }

        (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
