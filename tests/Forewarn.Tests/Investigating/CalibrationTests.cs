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

        // One outbreak can show only that the truth lies outside all the draws. A right sampler puts one rank in a
        // thousand there, so among several outbreaks it takes two such ranks to show a fault.
        int extremes = ranks.SelectMany(each => each).Count(rank => rank is < 0.0005 or > 0.9995);
        Assert.InRange(extremes, 0, outbreaks == 1 ? 0 : 1);
        Assert.All(CalibrationStudy.Quantities.Index(), quantity =>
        {
            var (bias, narrowness) = CalibrationStudy.Scores([.. ranks.Select(each => each[quantity.Index])]);
            Assert.InRange(bias, -MostStandardErrors, MostStandardErrors);
            Assert.InRange(narrowness, -MostStandardErrors, MostStandardErrors);
        });
    }
}
