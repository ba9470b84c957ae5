namespace Forewarn;

/// <summary>How far the independent chains agree, as standard errors of what they say together.</summary>
/// <param name="RiskError">Of the leading risks, as a root mean square.</param>
/// <param name="TotalError">Of the number infected, relative to it.</param>
/// <param name="SourceError">Of the probability of the likeliest source.</param>
/// <param name="RestsOnFew">Whether a few outbreaks carried most of the weight, so that the errors may be too low.</param>
internal sealed record Agreement(double RiskError, double TotalError, double SourceError, bool RestsOnFew)
{
    public const int LeadingNodes = 20;

    private const double LargestSettledRiskError = 0.04;
    private const double LargestSettledTotalError = 0.12;
    private const double LargestSettledSourceError = 0.1;

    /// <summary>
    /// With many cases a chain seldom leaves the source that it first finds, though the risks settle.
    /// </summary>
    public bool IsSourceSettled => SourceError <= LargestSettledSourceError;

    public bool IsSettled =>
        !RestsOnFew && RiskError <= LargestSettledRiskError && TotalError <= LargestSettledTotalError;

    public static Agreement Of(Posterior posterior, IEnumerable<int> ranking, int source)
    {
        int[] leading = [.. ranking.Take(LeadingNodes)];
        var placeOf = new int[posterior.Model.NodeCount];
        for (int place = 0; place < leading.Length; place++)
        {
            placeOf[leading[place]] = place + 1;
        }

        double[][] risks = [.. posterior.Runs.Select(run => Risks(run, placeOf, leading.Length))];
        IEnumerable<double> variances = leading.Select(
            (_, place) => VarianceOfMean([.. risks.Select(run => run[place + 1])])
        );
        double[] totals = [.. posterior.Runs.Select(run => run.Average(draw => draw.Infections.Length))];
        double[] ofSource =
        [
            .. posterior.Runs.Select(run => run.Average(draw => draw.Source.Receiver == source ? 1.0 : 0)),
        ];
        return new Agreement(
            Math.Sqrt(variances.DefaultIfEmpty().Average()),
            Math.Sqrt(VarianceOfMean(totals)) / totals.Average(),
            Math.Sqrt(VarianceOfMean(ofSource)),
            posterior.RestsOnFew
        );
    }

    /// <summary>By place, counted from 1; place 0 gathers all other nodes.</summary>
    private static double[] Risks(List<OutbreakDraw> run, int[] placeOf, int count)
    {
        var risks = new double[count + 1];
        foreach (OutbreakDraw draw in run)
        {
            foreach (Transmission infection in draw.Infections)
            {
                risks[placeOf[infection.Receiver]] += 1.0 / run.Count;
            }
        }

        return risks;
    }

    public static double VarianceOfMean(double[] values)
    {
        double mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, values.Length - 1) / values.Length;
    }
}
