using MathNet.Numerics.LinearAlgebra;

namespace Forewarn;

/// <summary>
/// Unpenalised logistic regression on rows that stand for many trials each, with Wald standard errors.
/// </summary>
internal static class GroupedLogistic
{
    private const int MostIterations = 40;
    private const double WorstCondition = 1e12;
    private const double NoSpread = 1e-12;
    private const double Tolerance = 1e-6;

    // No row's log odds moves further in one step, so that a first step cannot overshoot into saturation.
    private const double LongestMove = 5;

    /// <summary>The slope and standard error of each predictor, or why there are none.</summary>
    public static ((double Slope, double Error)[]? Terms, string? Obstacle) Fit(
        double[] trials,
        double[] successes,
        params double[][] predictors
    )
    {
        double total = trials.Sum();
        double share = successes.Sum() / total;
        if (!(share is > 0 and < 1))
        {
            return (null, total == 0 ? "no rows" : "the outcome does not vary");
        }

        if (predictors.Any(values => values.Max() - values.Min() < NoSpread))
        {
            return (null, "a predictor does not vary");
        }

        // Standardised, so that one tolerance suits predictors of any scale.
        double[] means = [.. predictors.Select(values => values.Zip(trials, (x, n) => x * n).Sum() / total)];
        double[] spreads =
        [
            .. predictors.Select(
                (values, i) =>
                    Math.Sqrt(values.Zip(trials, (x, n) => (x - means[i]) * (x - means[i]) * n).Sum() / total)
            ),
        ];
        Matrix<double> design = CreateMatrix.Dense(trials.Length, predictors.Length + 1, (row, term) =>
            term == 0 ? 1 : (predictors[term - 1][row] - means[term - 1]) / spreads[term - 1]
        );
        Vector<double> coefficients = CreateVector.Dense(design.ColumnCount, term =>
            term == 0 ? Math.Log(share / (1 - share)) : 0
        );
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            var (score, information) = Derivatives(design, coefficients, trials, successes);
            if (!(information.ConditionNumber() < WorstCondition))
            {
                return (null, iteration == 0 ? "the predictors are collinear" : "separation");
            }

            Matrix<double> covariance = information.Inverse();
            Vector<double> step = covariance * score;
            if (step.AbsoluteMaximum() < Tolerance)
            {
                (double, double) Unstandardised(double spread, int predictor)
                {
                    int term = predictor + 1;
                    return ((coefficients[term] + step[term]) / spread, Math.Sqrt(covariance[term, term]) / spread);
                }

                return ([.. spreads.Select(Unstandardised)], null);
            }

            coefficients += step * Math.Min(1, LongestMove * (1 + iteration) / (design * step).AbsoluteMaximum());
        }

        // Newton's steps only fail to shrink when the likelihood has no maximum.
        return (null, "separation");
    }

    private static (Vector<double> Score, Matrix<double> Information) Derivatives(
        Matrix<double> design,
        Vector<double> coefficients,
        double[] trials,
        double[] successes
    )
    {
        Vector<double> logOdds = design * coefficients;
        Vector<double> score = CreateVector.Dense<double>(coefficients.Count);
        Matrix<double> information = CreateMatrix.Dense<double>(coefficients.Count, coefficients.Count);
        for (int row = 0; row < trials.Length; row++)
        {
            // Both tails are computed directly, because 1 − p rounds to zero under separation.
            double yes = 1 / (1 + Math.Exp(-logOdds[row]));
            double no = 1 / (1 + Math.Exp(logOdds[row]));
            for (int a = 0; a < score.Count; a++)
            {
                score[a] += design[row, a] * ((successes[row] * no) - ((trials[row] - successes[row]) * yes));
                for (int b = 0; b < score.Count; b++)
                {
                    information[a, b] += design[row, a] * design[row, b] * trials[row] * yes * no;
                }
            }
        }

        return (score, information);
    }
}
