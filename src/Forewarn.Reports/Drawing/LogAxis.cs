using OxyPlot.Axes;

namespace Forewarn.Reports;

/// <summary>A logarithmic axis with round labels even when it spans less than a decade.</summary>
internal sealed class LogAxis : LogarithmicAxis
{
    /// <summary>An axis that reaches below this is labelled in powers of ten.</summary>
    public const double LeastDecimal = 1e-4;

    private const double MostDecadesWithFives = 2.6;
    private const int MostLabelledPowers = 7;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double decades = Math.Log10(Maximum / Minimum);
        double[] multiples = decades > MostDecadesWithFives || Minimum < LeastDecimal ? [1] : [1, 2, 5];
        var ticks = new List<double>();
        double stride = Math.Ceiling(decades / MostLabelledPowers);
        for (double power = Math.Floor(Math.Log10(Minimum)); power <= Math.Log10(Maximum); power += stride)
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

        majorLabelValues = ticks;
        majorTickValues = ticks;
        minorTickValues = [];
    }
}
