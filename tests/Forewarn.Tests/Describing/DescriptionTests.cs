using CsCheck;
using MathNet.Numerics.Statistics;

namespace Forewarn.Tests;

public sealed class DescriptionTests
{
    [Fact]
    public void Overlap_degrees_and_similarities_agree_with_their_definitions_on_sets() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.Int[1, 5], Gen.Bool, Gen.Bool),
            example =>
            {
                var (seed, count, undirected, outgoing) = example;
                ContactLog log = Histories
                    .RandomContacts(seed, 12, 30, count)
                    .Aggregate(new ContactLogBuilder(), (builder, contact) =>
                        builder.Add($"n{contact.Source}", $"n{contact.Target}", Moment.FromNumber(contact.Time))
                    )
                    .Build();
                History history = Histories.Cut(log, undirected);
                IEnumerable<int> nodes = Enumerable.Range(0, log.Nodes.Count),
                    snapshots = Enumerable.Range(1, count);
                int[] Side(int snapshot, int node, bool isOut) =>
                    [
                        .. isOut
                            ? history.Snapshots[snapshot - 1].TargetsOf(node)
                            : history.Snapshots[snapshot - 1].SourcesOf(node),
                    ];
                IEnumerable<(int, int)> Links(int snapshot) =>
                    nodes.SelectMany(node =>
                        Side(snapshot, node, true)
                            .Where(other => !undirected || other > node)
                            .Select(other => (node, other))
                    );

                Description description = Description.Run(
                    log,
                    history,
                    new() { LoyaltyOn = outgoing ? LinkDirection.Out : LinkDirection.In }
                );

                Assert.All(snapshots, one =>
                    Assert.Equal(
                        snapshots.Select(other => Links(one).Intersect(Links(other)).Count()),
                        snapshots.Select(other => description.SharedLinks(one, other))
                    )
                );
                Assert.All(description.Degrees, point =>
                    Assert.Equal(
                        nodes.Count(node =>
                            Side(point.Snapshot, node, point.Direction == LinkDirection.Out).Length == point.Degree
                        ),
                        point.Nodes
                    )
                );
                Assert.Equal(count * (undirected ? 1 : 2), description.Degrees.Sum(point => point.Share), 9);
                Assert.Equal(
                    snapshots
                        .Skip(1)
                        .Sum(later =>
                            Links(later - 1)
                                .Concat(Links(later))
                                .SelectMany(link => new[] { link.Item1, link.Item2 })
                                .Distinct()
                                .Count()
                        ),
                    description.Loyalty.Count
                );
                Assert.All(description.Loyalty, row =>
                    AssertMeasures(
                        row,
                        [.. snapshots.Take(row.Snapshot).Select(snapshot => Side(snapshot, row.Node, outgoing))]
                    )
                );
                if (description.LoyaltyAndDegree is ShuffledCorrelation correlation)
                {
                    NeighbourSimilarity[] defined = [.. description.Loyalty.Where(row => row.Loyalty is not null)];
                    Assert.Equal(
                        Correlation.Pearson(
                            defined.Select(row => (double)row.PreviousDegree),
                            defined.Select(row => row.Loyalty!.Value)
                        ),
                        correlation.Pearson,
                        1e-9
                    );
                }

                Assert.Equal(count > 1, description.LoyaltyAndDegree is not null);
            },
            count: 40
        );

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

    // A permuted r has variance 1 / (n − 1). The short series is shuffled for every draw, and the long one is mostly turned.
    [Theory]
    [InlineData(500)]
    [InlineData(100_000)]
    public void The_shuffled_interval_has_the_width_of_a_permutation_test(int count)
    {
        double[] rising = [.. Enumerable.Range(0, count).Select(i => (double)i)];

        ShuffledCorrelation correlation = ShuffledCorrelation.Of(rising, rising, 1, new Work(2))!;

        Assert.Equal(1, correlation.Pearson, 9);
        Assert.Equal(-1.96, correlation.Low * Math.Sqrt(count - 1), 0.3);
        Assert.Equal(1.96, correlation.High * Math.Sqrt(count - 1), 0.3);
        Assert.Equal(correlation.High, ShuffledCorrelation.Of(rising, rising, 1, new Work(1))!.High);
    }

    [Fact]
    public void A_history_of_other_contacts_is_refused() =>
        Assert.Contains(
            "other contacts",
            Assert.Throws<ForewarnException>(() => Description.Run(Histories.Log("A>B"), Histories.Of("C>D"))).Message,
            StringComparison.Ordinal
        );

    private static void AssertMeasures(NeighbourSimilarity row, int[][] soFar)
    {
        int[] before = soFar[^2],
            after = soFar[^1],
            either = [.. before.Union(after)],
            ever = [.. soFar.SelectMany(neighbours => neighbours)];
        double[] first = [.. either.Select(node => before.Contains(node) ? 1.0 : 0)],
            second = [.. either.Select(node => after.Contains(node) ? 1.0 : 0)];
        double shared = first.Zip(second, (a, b) => a * b).Sum(),
            pearson = Correlation.Pearson(first, second);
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
