namespace Forewarn.Tests;

public sealed class SamplingTests
{
    private const int Draws = 20_000;

    [Theory]
    [InlineData(10, 4, 3)]
    [InlineData(10, 9, 8)]
    [InlineData(300, 7, 290)]
    [InlineData(150_000, 110_000, 37_500)]
    public void Hypergeometric_draws_follow_their_distribution(int population, int marked, int sample)
    {
        var random = new SeededRandom(1, "test");
        var counts = Enumerable
            .Range(0, Draws)
            .CountBy(_ => Hypergeometric.Draw(population, marked, sample, random))
            .ToDictionary();
        double expected = 0;
        double seen = 0;
        for (int value = Math.Max(0, sample + marked - population); value <= Math.Min(marked, sample); value++)
        {
            expected += Math.Exp(
                MathNet.Numerics.Distributions.Hypergeometric.PMFLn(population, marked, sample, value)
            );
            seen += (double)counts.GetValueOrDefault(value) / Draws;
            Assert.Equal(expected, seen, 0.015);
        }

        Assert.Equal(1, seen, 1e-9);
    }

    [Fact]
    public void The_zeta_function_gives_known_values()
    {
        Assert.Equal(Math.PI * Math.PI / 6, Zeta.Function(2), 1e-11);
        Assert.Equal(4.595111825842942, Zeta.Function(1.25), 1e-11);
    }

    [Fact]
    public void Zeta_draws_follow_the_power_law_up_to_their_cap()
    {
        var random = new SeededRandom(1, "test");
        var zeta = new Zeta(2, 3);
        double one = 6 / (Math.PI * Math.PI);
        var shares = Enumerable
            .Range(0, Draws)
            .CountBy(_ => zeta.Draw(random))
            .OrderBy(count => count.Key)
            .Select(count => (double)count.Value / Draws);

        Assert.Equal([one, one / 4, 1 - (1.25 * one)], shares, (want, got) => Math.Abs(want - got) < 0.012);
        Assert.Equal(3 - (2.25 * one), zeta.Mean, 1e-9);
    }

    [Fact]
    public void The_peak_of_a_skewed_sample_is_where_R_finds_it()
    {
        double[] sample = Quantiles.Sort(
            Enumerable.Range(1, 200).Select(i => i / 201.0).Select(x => (1 / Math.Sqrt(1 - x)) + Math.Sin(9 * x))
        );

        // From R: the highest point of density(sample, n = 16384).
        Assert.Equal(1.8066, DensityPeak.OfSorted(sample)!.Value, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(60)]
    public void Alias_draws_follow_their_weights(int count)
    {
        var random = new SeededRandom(count, "alias");
        int[] items = [.. Enumerable.Range(0, count)];
        float[] weights = Array.ConvertAll(items, item => item % 3 == 1 ? 0 : (float)Math.Pow(random.NextDouble(), 4));
        var table = new AliasTable<int>(items, weights);

        var counts = Enumerable.Range(0, Draws).CountBy(_ => table.Draw(random)).ToDictionary();

        Assert.All(items, item =>
            Assert.Equal(weights[item] / weights.Sum(), (double)counts.GetValueOrDefault(item) / Draws, 0.012)
        );
        Assert.All(counts.Keys, item => Assert.True(weights[item] > 0));
    }

    [Fact]
    public void Searching_rising_numbers_gives_what_counting_does()
    {
        var random = new SeededRandom(1, "rising");
        for (int length = 0; length < 40; length++)
        {
            int[] numbers = [.. Enumerable.Range(0, length).Select(_ => random.Next(20)).Order()];

            Assert.All(Enumerable.Range(-1, 22), value =>
                Assert.Equal(numbers.Count(number => number <= value), Rising.CountAtMost(numbers, value))
            );
        }
    }
}
