namespace Forewarn;

/// <summary>
/// How the odds that a replayed node is infected change with one unit of a predictor. As in the
/// paper, the 95% interval treats all rows as independent, which makes it too narrow.
/// </summary>
public sealed class OddsRatio
{
    internal const string Caveat =
        "The intervals treat every (index case, node) row as independent, as the paper does, so they are too narrow.";

    private const double Normal975 = 1.959963984540054;

    // A little more would overflow a double.
    private const double LargestLogOdds = 700;

    private OddsRatio(
        string predictor,
        bool isAdjusted,
        ((double Slope, double Error)[]? Terms, string? Obstacle) fit,
        int term
    )
    {
        Predictor = predictor;
        IsAdjusted = isAdjusted;
        Note = fit.Obstacle;
        if (fit.Terms?[term] is var (slope, error))
        {
            Value = Odds(slope);
            Low = Odds(slope - (Normal975 * error));
            High = Odds(slope + (Normal975 * error));
            Note = Low is null || High is null ? "too extreme to write" : null;
        }
    }

    /// <summary><c>log_degree</c> for ln k, or <c>risk</c> for ρ.</summary>
    public string Predictor { get; }

    /// <summary>Whether the other predictor is in the regression too.</summary>
    public bool IsAdjusted { get; }

    /// <summary>The odds ratio, or null when <see cref="Note"/> says why there is none.</summary>
    public double? Value { get; }

    /// <summary>The lower end of the interval.</summary>
    public double? Low { get; }

    /// <summary>The upper end of the interval.</summary>
    public double? High { get; }

    /// <summary>Why a value is missing, such as <c>separation</c>; otherwise null.</summary>
    public string? Note { get; }

    internal string Model => IsAdjusted ? "adjusted" : "crude";

    /// <summary>
    /// The crude and adjusted ratios of both predictors. Rows of degree 0 have no logarithm and are left out.
    /// </summary>
    internal static OddsRatio[] Fit(IEnumerable<RegressionRow> rows)
    {
        RegressionRow[] used = [.. rows.Where(row => row.Degree > 0)];
        double[] trials = [.. used.Select(row => row.Rows)];
        double[] infected = [.. used.Select(row => row.Infected)];
        double[] logDegree = [.. used.Select(row => Math.Log(row.Degree))];
        double[] risk = [.. used.Select(row => row.Risk)];
        var joint = GroupedLogistic.Fit(trials, infected, logDegree, risk);
        return
        [
            new("log_degree", false, GroupedLogistic.Fit(trials, infected, logDegree), 0),
            new("log_degree", true, joint, 0),
            new("risk", false, GroupedLogistic.Fit(trials, infected, risk), 0),
            new("risk", true, joint, 1),
        ];
    }

    private static double? Odds(double logOdds) => Math.Abs(logOdds) < LargestLogOdds ? Math.Exp(logOdds) : null;
}
