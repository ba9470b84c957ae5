namespace Forewarn.Tests;

/// <summary>A small run of the calibration. The benchmarks have the full one.</summary>
public class CalibrationTests
{
    private const double MostStandardErrors = 3.3;

    [Theory]
    [InlineData(3, 24)]
    [InlineData(12, 8)]
    [InlineData(100, 1)]
    public void The_truth_ranks_uniformly_among_the_draws(int cases, int outbreaks)
    {
        var study = new CalibrationStudy(cases);

        double[][] ranks = [.. Enumerable.Range(1, outbreaks).Select(number => study.Run(number, new Work()).Ranks)];

        // One outbreak can show only that the truth lies outside all the draws.
        Assert.All(ranks.SelectMany(each => each), rank => Assert.InRange(rank, 0.0005, 0.9995));
        Assert.All(CalibrationStudy.Quantities.Index(), quantity =>
        {
            var (bias, narrowness) = CalibrationStudy.Scores([.. ranks.Select(each => each[quantity.Index])]);
            Assert.InRange(bias, -MostStandardErrors, MostStandardErrors);
            Assert.InRange(narrowness, -MostStandardErrors, MostStandardErrors);
        });
    }
}
