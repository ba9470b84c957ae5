using CsCheck;

namespace Forewarn.Tests;

public sealed class SizeDistributionTests
{
    [Fact]
    public void The_median_and_the_largest_agree_with_a_plain_sort() =>
        Seeded.Check(
            Gen.OneOf(Gen.Int[0, 200_000].Select(whole => (double)whole), Gen.Double[0, 50]).Array[1, 200],
            count: 60,
            assert: sizes =>
            {
                var distribution = new SizeDistribution(sizes);

                Assert.Equal(Quantiles.Median(sizes), distribution.Median);
                Assert.Equal(sizes.Max(), distribution.Largest);
            }
        );
}
