using CsCheck;
using MathNet.Numerics.Statistics;

namespace Forewarn.Tests;

public sealed class DescriptionTests
{
    [Fact]
    public void Overlap_degrees_and_similarities_agree_with_their_definitions_on_sets() =>
        Seeded.Check(Gen.Select(Gen.Int, Gen.Int[1, 5], Gen.Bool, Gen.Bool), count: 40, assert: example =>
        {
            var (seed, count, undirected, outgoing) = example;
            ContactLog log = Histories.LogOf(Histories.RandomContacts(seed, 12, 30, count));
            History history = Histories.Cut(log, undirected);
            LinkDirection side = outgoing ? LinkDirection.Out : LinkDirection.In;

            Description description = Description.Run(log, history, new() { LoyaltyOn = side });

            AssertOverlap(description);
            AssertDegrees(description);
            AssertLoyalty(description, side);
            AssertCorrelation(description);
        });

    [Fact]
    public void The_allowed_values_are_the_distinct_fractions()
    {
        var values = new HashSet<double>();
        for (int sum = 1; sum <= 60; sum++)
        {
            values.UnionWith(Enumerable.Range(0, (sum / 2) + 1).Select(kept => (double)kept / (sum - kept)));

            Assert.Equal(values.Count, AllowedLoyalty.Count(sum));
        }
    }

    // A permuted r has variance 1 / (n − 1). The short series is shuffled for every draw, and the long one is mostly
    // turned.
    [Theory]
    [InlineData(500)]
    [InlineData(100_000)]
    public void The_shuffled_interval_has_the_width_of_a_permutation_test(int count)
    {
        double[] rising = [.. Enumerable.Range(0, count).Select(i => (double)i)];

        ShuffledCorrelation correlation = ShuffledCorrelation.Of([.. rising], [.. rising], 1, new Work(2))!;

        Assert.Equal(1, correlation.Pearson, 9);
        Assert.Equal(-1.96, correlation.Low * Math.Sqrt(count - 1), 0.3);
        Assert.Equal(1.96, correlation.High * Math.Sqrt(count - 1), 0.3);
        Assert.Equal(correlation.High, ShuffledCorrelation.Of([.. rising], [.. rising], 1, new Work(1))!.High);
    }

    [Fact]
    public void A_history_of_other_contacts_is_refused() =>
        Assert.Contains(
            "other contacts",
            Assert.Throws<ForewarnException>(() => Description.Run(Histories.Log("A>B"), Histories.Of("C>D"))).Message,
            StringComparison.Ordinal
        );

    private static int[] Neighbours(History history, int snapshot, int node, LinkDirection side) =>
        [.. history.Snapshots[snapshot - 1].Side(side).Of(node)];

    private static IEnumerable<(int Source, int Target)> Links(History history, int snapshot) =>
        from source in Enumerable.Range(0, history.Nodes.Count)
        from target in Neighbours(history, snapshot, source, LinkDirection.Out)
        where !history.IsUndirected || target > source
        select (source, target);

    private static void AssertOverlap(Description description)
    {
        History history = description.History;
        for (int one = 1; one <= history.Snapshots.Count; one++)
        {
            for (int other = 1; other <= history.Snapshots.Count; other++)
            {
                int shared = Links(history, one).Intersect(Links(history, other)).Count();
                Assert.Equal(shared, description.SharedLinks(one, other));
            }
        }
    }

    private static void AssertDegrees(Description description)
    {
        History history = description.History;
        foreach (DegreeCount point in description.Degrees)
        {
            int DegreeOf(int node) => Neighbours(history, point.Snapshot, node, point.Direction).Length;
            Assert.Equal(
                Enumerable.Range(0, history.Nodes.Count).Count(node => DegreeOf(node) == point.Degree),
                point.Nodes
            );
        }

        int distributions = history.Snapshots.Count * (history.IsUndirected ? 1 : 2);
        Assert.Equal(distributions, description.Degrees.Sum(point => point.Share), 9);
    }

    private static void AssertLoyalty(Description description, LinkDirection side)
    {
        History history = description.History;
        int ActiveInPair(int later)
        {
            var links = Links(history, later - 1).Concat(Links(history, later));
            return links.SelectMany(link => new[] { link.Source, link.Target }).Distinct().Count();
        }

        Assert.Equal(Enumerable.Range(2, history.Snapshots.Count - 1).Sum(ActiveInPair), description.Loyalty.Count);
        foreach (NeighbourSimilarity row in description.Loyalty)
        {
            IEnumerable<int> soFar = Enumerable.Range(1, row.Snapshot);
            AssertMeasures(row, [.. soFar.Select(snapshot => Neighbours(history, snapshot, row.Node, side))]);
        }
    }

    private static void AssertCorrelation(Description description)
    {
        Assert.Equal(description.History.Snapshots.Count > 1, description.LoyaltyAndDegree is not null);
        if (description.LoyaltyAndDegree is ShuffledCorrelation correlation)
        {
            NeighbourSimilarity[] defined = [.. description.Loyalty.Where(row => row.Loyalty is not null)];
            IEnumerable<double> degrees = defined.Select(row => (double)row.PreviousDegree);
            IEnumerable<double> loyalties = defined.Select(row => row.Loyalty!.Value);
            Assert.Equal(Correlation.Pearson(degrees, loyalties), correlation.Pearson, 1e-9);
        }
    }

    private static void AssertMeasures(NeighbourSimilarity row, int[][] soFar)
    {
        int[] before = soFar[^2];
        int[] after = soFar[^1];
        int[] either = [.. before.Union(after)];
        int[] ever = [.. soFar.SelectMany(neighbours => neighbours)];
        double[] first = [.. either.Select(node => before.Contains(node) ? 1.0 : 0)];
        double[] second = [.. either.Select(node => after.Contains(node) ? 1.0 : 0)];
        double shared = first.Zip(second, (a, b) => a * b).Sum();
        double pearson = Correlation.Pearson(first, second);
        double[] expected =
        [
            shared / either.Length,
            shared / either.Length,
            (double)ever.Distinct().Count() / ever.Length,
            shared / Math.Sqrt(first.Sum() * second.Sum()),
            shared > 0 && double.IsNaN(pearson) ? 0 : pearson,
        ];
        double?[] actual =
        [
            row.Loyalty,
            row.UnweightedLoyalty,
            row.SocialStrategy,
            row.CosineSimilarity,
            row.AdjacencyCorrelation,
        ];

        Assert.Equal(expected.Select(double.IsNaN), actual.Select(value => value is null));
        Assert.Equal(expected.Where(double.IsFinite), actual.OfType<double>(), (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
