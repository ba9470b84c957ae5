namespace Forewarn.Tests;

/// <summary>The tree of places beside sums over all pairs.</summary>
public class GeographyTests
{
    private const int Count = 1500;

    private readonly SeededRandom random = new(1, "places");
    private readonly Geography geography;

    public GeographyTests()
    {
        // A few share one place, as the holdings of a village may.
        var places = new (double X, double Y)?[Count];
        for (int node = 0; node < Count; node++)
        {
            places[node] =
                node < 20 ? (5000, 5000) : (4e4 * Math.Pow(random.NextDouble(), 2), 4e4 * random.NextDouble());
        }

        geography = new Geography(places, areDegrees: false, Enumerable.Range(0, Count));
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(100, 2)]
    [InlineData(200, 16)]
    public void Neighbours_are_summed_and_drawn_by_the_kernel(int node, double reach)
    {
        const int Draws = 100_000;
        var traits = new NodeTraits(
            geography.Tree.Order,
            Count,
            [.. geography.Tree.Order.Select(each => $"{each % 3}")],
            null
        );
        var local = new LocalRoute(geography, traits);
        var kernel = new DistanceKernel(reach, decay: 2.5);
        float[] weights = traits.Weights([1, 2, 4], shareBySize: 0);
        double Plain(int other) =>
            other == node
                ? 0
                : traits.Weigh(other, weights) / (1 + Math.Pow(geography.Distance(node, other) / reach, 2.5));
        double Banded(int other) =>
            other == node
                ? 0
                : traits.Weigh(other, weights) * kernel.ByBand[geography.Surroundings.BandBetween(other, node)];
        var table = local.TableOf(kernel, weights);
        double total = local.TotalAround(node, table);
        var shares = new double[Count];

        for (int draw = 0; draw < Draws; draw++)
        {
            var (other, band) = local.Draw(node, table, random);
            Assert.Equal(geography.Surroundings.BandBetween(node, other), band);
            shares[other] += 1.0 / Draws;
        }

        int[] byDistance = [.. Enumerable.Range(0, Count).OrderBy(other => geography.Distance(node, other))];
        Assert.Equal(byDistance.Sum(Banded), total, tolerance: 1e-4 * total);
        Assert.Equal(byDistance.Sum(Plain), total, tolerance: 0.08 * total);
        Assert.All(byDistance.Chunk(100), ring =>
            Assert.Equal(ring.Sum(Banded) / total, ring.Sum(other => shares[other]), 0.005)
        );
    }

    [Fact]
    public void A_field_gathers_what_a_sum_over_all_pairs_gives()
    {
        const int Steps = 21;
        var field = new LocalField(geography, Steps);
        float[] kernel = new DistanceKernel(2, 2.5).ByBand;
        void Write(int node) => field.RowOf(node)[random.Next(Steps)] = (float)random.NextDouble();
        Array.ForEach(geography.Tree.Order, Write);
        field.Clear();
        Array.ForEach(Array.FindAll(geography.Tree.Order, node => node % 3 == 0), Write);
        field.SumAll();
        Write(7);
        field.SumAbove(7, 0, Steps);
        var gathered = new float[2 * LocalField.Window];

        field.Gather(30, kernel, from: 3, gathered);

        for (int step = 3; step < Steps; step++)
        {
            double plain = geography
                .Tree.Order.Where(other => other != 30)
                .Sum(other => (double)field.RowOf(other)[step] * kernel[geography.Surroundings.BandBetween(30, other)]);
            Assert.Equal(plain, gathered[step - 3], tolerance: 1e-4 * plain);
        }
    }

    [Fact]
    public void Those_within_a_distance_are_all_found() =>
        Assert.Equal(
            Enumerable.Range(0, Count).Where(other => other != 50 && geography.Distance(50, other) <= 3),
            geography.Within(50, 3).Order()
        );

    [Fact]
    public void The_nearest_is_as_near_as_any()
    {
        int[] chosen = [.. Enumerable.Range(0, Count).Where(_ => random.Chance(0.05))];
        ClusterTree among = geography.TreeOf(chosen);

        Assert.All(Enumerable.Range(0, Count), node =>
            Assert.Equal(
                chosen.Min(other => geography.Distance(node, other)),
                geography.Distance(node, among.NearestTo(geography.PointOf(node)))
            )
        );
    }
}
