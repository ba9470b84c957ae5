namespace Forewarn.Tests;

public sealed class OddsRatioTests
{
    [Fact]
    public void Ratios_and_intervals_equal_those_of_statsmodels()
    {
        OddsRatio[] ratios = OddsRatio.Fit([
            new(1, 0.36, 400, 92),
            new(1, 0.49, 120, 51),
            new(2, 0.41, 210, 70),
            new(2, 0.54, 90, 48),
            new(5, 0.46, 75, 33),
            new(5, 0.60, 60, 44),
            new(12, 0.50, 20, 11),
            new(12, 0.66, 31, 27),
            new(140, 0.8, 6, 5),
        ]);

        // From statsmodels 0.13.5: GLM with the binomial family, exp of params and conf_int.
        Assert.Equal(
            [("log_degree", false), ("log_degree", true), ("risk", false), ("risk", true)],
            ratios.Select(ratio => (ratio.Predictor, ratio.IsAdjusted))
        );
        Assert.Equal(
            [
                2.1597521,
                1.7977146,
                2.5946995,
                1.2170483,
                0.9501627,
                1.5588977,
                4751.371573,
                927.0089421,
                24353.0895959,
                1540.8391507,
                175.4519197,
                13531.8285051,
            ],
            ratios.SelectMany(ratio => new[] { ratio.Value!.Value, ratio.Low!.Value, ratio.High!.Value }),
            (want, got) => Math.Abs((got / want) - 1) < 1e-6
        );
    }

    [Theory]
    [InlineData(0, 0, 30, "separation")]
    [InlineData(0, 12, 30, "separation")]
    [InlineData(30, 30, 11, "separation")]
    [InlineData(30, 30, 30, "the outcome does not vary")]
    public void A_ratio_that_does_not_exist_is_blank_and_says_why(int low, int middle, int high, string note)
    {
        OddsRatio ratio = OddsRatio.Fit([new(1, 0.2, 30, low), new(2, 0.3, 30, middle), new(9, 0.7, 30, high)])[0];

        Assert.Equal((null, null, null, note), (ratio.Value, ratio.Low, ratio.High, ratio.Note));
    }

    [Fact]
    public void One_exception_among_millions_is_not_taken_for_separation() =>
        Assert.Equal(
            Math.Log(1e7 * 1e7) / Math.Log(3),
            Math.Log(OddsRatio.Fit([new(1, 0.2, 1e7 + 1, 1), new(3, 0.4, 1e7 + 1, 1e7)])[0].Value!.Value),
            1e-6
        );

    [Fact]
    public void A_risk_that_only_repeats_the_degree_cannot_be_adjusted_for_it()
    {
        OddsRatio[] ratios = OddsRatio.Fit([
            .. Enumerable
                .Range(1, 5)
                .Select(degree => new RegressionRow(degree, 0.2 + (0.1 * Math.Log(degree)), 50, 7 * degree)),
        ]);

        Assert.Equal(
            [null, "the predictors are collinear", null, "the predictors are collinear"],
            ratios.Select(ratio => ratio.Note)
        );
    }
}
