using MathNet.Numerics.Distributions;

namespace Forewarn;

/// <summary>One method's score minus another's on the same outbreaks: the mean, with its 95% interval.</summary>
/// <param name="Snapshot">The scored snapshot from 1, or null for the mean over snapshots.</param>
/// <param name="Method">The method whose score comes first.</param>
/// <param name="Against">The method whose score is taken away.</param>
/// <param name="Kind">The score.</param>
/// <param name="Count">The number of outbreaks, or of snapshots, behind the interval.</param>
/// <param name="Mean">The mean difference.</param>
/// <param name="Margin">Half the width of Student's interval, or null for a single difference.</param>
internal sealed record ScoreDifference(
    int? Snapshot,
    string Method,
    string Against,
    ScoreKind Kind,
    int Count,
    double Mean,
    double? Margin
)
{
    // Beyond this, Student's distribution is normal for all purposes, and slow to invert.
    private const int MostDegreesOfFreedom = 10_000;

    public double? Low => Mean - Margin;

    public double? High => Mean + Margin;

    /// <summary>
    /// One difference for each snapshot, then one over all. Outbreaks on one snapshot are much alike,
    /// so the last treats each snapshot's mean as a single observation.
    /// </summary>
    public static IEnumerable<ScoreDifference> Between(ScoreSheet[] method, ScoreSheet[] against, ScoreKind kind)
    {
        ScoreDifference? Summarise(int? snapshot, double[] values)
        {
            if (values.Length == 0)
            {
                return null;
            }

            double mean = values.Average();
            double squares = values.Sum(value => (value - mean) * (value - mean));
            double? margin =
                values.Length > 1
                    ? StudentT.InvCDF(0, 1, Math.Min(values.Length - 1, MostDegreesOfFreedom), 0.975)
                        * Math.Sqrt(squares / (values.Length - 1) / values.Length)
                    : null;
            return new ScoreDifference(
                snapshot,
                method[0].Method.Name,
                against[0].Method.Name,
                kind,
                values.Length,
                mean,
                margin
            );
        }

        ScoreDifference? OnSnapshot(ScoreSheet one, ScoreSheet other)
        {
            IEnumerable<double?> differences = one.Scores.Zip(other.Scores, (a, b) => kind.Of(a) - kind.Of(b));
            return Summarise(one.Round.Past + 1, [.. differences.OfType<double>()]);
        }

        ScoreDifference[] bySnapshot = [.. method.Zip(against, OnSnapshot).OfType<ScoreDifference>()];
        return bySnapshot
            .Append(Summarise(null, [.. bySnapshot.Select(difference => difference.Mean)]))
            .OfType<ScoreDifference>();
    }
}
