namespace Forewarn.Tests;

public sealed class LandauTests
{
    [Theory]
    [InlineData(-2, 0.0065076)]
    [InlineData(-1, 0.2217622)]
    [InlineData(0, 0.2622401)]
    [InlineData(1, 0.1635312)]
    [InlineData(3, 0.0586395)]
    [InlineData(10, 0.0072982)]
    public void The_density_has_its_known_values(double x, double density) =>
        Assert.Equal(density, Landau.Density(x), 1e-7);

    [Fact]
    public void The_tabulated_distribution_equals_the_integral()
    {
        for (double x = -3.9; x < 500; x += 0.07 * (1 + Math.Abs(x)))
        {
            Assert.Equal(Landau.Integrate(x).Cumulative, Landau.Cumulative(x), 1e-5);
        }
    }

    [Theory]
    [InlineData(0.35, 0.03)]
    [InlineData(0.85, -0.02)]
    public void The_fit_recovers_a_peak_that_leans_either_way_despite_spikes_at_the_ends(double peak, double scale)
    {
        var truth = new LandauMixture(peak, scale, Decay: 20, LandauShare: 0.8);
        double[] values =
        [
            .. Enumerable
                .Range(0, 200)
                .SelectMany(bin =>
                    Enumerable.Repeat(
                        (bin + 0.5) / 200,
                        (int)(5000 * truth.Probability(bin / 200.0, (bin + 1) / 200.0))
                    )
                ),
        ];
        LandauMixture fit = LandauMixture.Fit(values)!;

        Assert.Equal(peak, fit.Peak, 0.01);
        Assert.Equal(scale, fit.Scale, 0.005);
        Assert.Equal(
            peak,
            LandauMixture.Fit([.. values, .. Enumerable.Repeat(1.0, 3000), .. new double[3000]])!.Peak,
            0.01
        );
    }
}
