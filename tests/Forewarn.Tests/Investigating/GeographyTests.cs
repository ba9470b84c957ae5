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
    [InlineData(0, 4)]
    [InlineData(100, 12)]
    [InlineData(200, 24)]
    public void Neighbours_are_drawn_and_summed_by_the_kernel(int node, int reach)
    {
        const int Draws = 100_000;
        double Kernel(int other) =>
            other == node
                ? 0
                : 1 / (1 + Math.Pow(geography.Distance(node, other) / DistanceKernel.Reaches[reach], 2.2));
        int[] byDistance = [.. Enumerable.Range(0, Count).OrderBy(other => geography.Distance(node, other))];
        Surroundings around = new LocalRoute(geography, null).Around(node);
        var counts = new double[Count + 1];
        for (int draw = 0; draw < Draws; draw++)
        {
            counts[around.Draw(geography, node, reach, random) + 1] += around.UpperBound(reach) / Draws;
        }

        double total = byDistance.Sum(Kernel);
        Assert.Equal(total, around.Mass(reach, 0), tolerance: 0.04 * total);
        foreach (int[] ring in byDistance.Chunk(100))
        {
            Assert.Equal(ring.Sum(Kernel), ring.Sum(other => counts[other + 1]), tolerance: 0.02 * total);
        }
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(101, 12)]
    [InlineData(200, 24)]
    public void A_neighbourhood_draws_and_adds_the_kernel_of_each_of_its_nodes(int node, int reach)
    {
        const int Draws = 1_000_000;
        double Kernel(int other) =>
            other == node
                ? 0
                : 1 / (1 + Math.Pow(geography.Distance(node, other) / DistanceKernel.Reaches[reach], 2.2));
        Neighbourhood shared = Neighbourhood.Of(geography)[node]!;
        double bound = shared.UpperBound(reach);
        var counts = new double[Count + 1];
        var changes = new double[Count + 1];

        for (int draw = 0; draw < Draws; draw++)
        {
            counts[shared.Draw(node, reach, bound, random) + 1] += bound / Draws;
        }
        shared.AddKernel(node, changes, 1, reach);

        var added = new double[Count];
        double sum = 0;
        foreach (var (position, other) in geography.Order.Index())
        {
            sum += changes[position];
            added[other] = sum;
        }
        int[] byDistance = [.. Enumerable.Range(0, Count).OrderBy(other => geography.Distance(node, other))];
        double total = byDistance.Sum(Kernel);
        Assert.All(byDistance[..5], other => Assert.Equal(Kernel(other), added[other], (0.06 * Kernel(other)) + 1e-9));
        foreach (int[] ring in byDistance.Chunk(100))
        {
            Assert.Equal(ring.Sum(Kernel), ring.Sum(other => counts[other + 1]), tolerance: 0.03 * total);
            Assert.Equal(ring.Sum(Kernel), ring.Sum(other => added[other]), tolerance: 0.03 * total);
        }
    }

    [Fact]
    public void The_nearest_is_as_near_as_any()
    {
        int[] chosen = [.. Enumerable.Range(0, Count).Where(_ => random.Chance(0.05))];
        Geography among = geography.Among(chosen);

        Assert.All(Enumerable.Range(0, Count), node =>
            Assert.Equal(
                chosen.Min(other => geography.Distance(node, other)),
                geography.Distance(node, among.NearestTo(geography.PointOf(node)))
            )
        );
    }
}
