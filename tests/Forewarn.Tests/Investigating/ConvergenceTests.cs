namespace Forewarn.Tests;

public class ConvergenceTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void The_effective_size_of_an_autoregression_is_the_known_one(double correlation)
    {
        var convergence = Convergence.OfRanks(Chains(correlation, offset: 0));

        Assert.InRange(convergence.EffectiveSize / (4 * 5000 * (1 - correlation) / (1 + correlation)), 0.8, 1.25);
        Assert.InRange(convergence.RHat, 0.99, 1.01);
    }

    [Fact]
    public void A_chain_that_lies_apart_fails() =>
        Assert.InRange(Convergence.OfRanks(Chains(0, offset: 1)).RHat, Diagnostics.LargestRHat, 2);

    private static double[][] Chains(double correlation, double offset)
    {
        var random = new SeededRandom(1, "chains");
        double value = 0;
        return
        [
            .. Enumerable
                .Range(0, 4)
                .Select(chain =>
                    Enumerable
                        .Range(0, 5000)
                        .Select(_ => (value = (correlation * value) + random.NextNormal()) + (chain == 0 ? offset : 0))
                        .ToArray()
                ),
        ];
    }
}
