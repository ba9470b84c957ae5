using CsCheck;

namespace Forewarn.Tests;

public sealed class EngineTests
{
    private static readonly Gen<(History History, OutbreakOptions Spread)> Networks = Gen.Select(
        Gen.Int,
        Gen.Int[2, 900],
        Gen.Double[0.3, 3],
        Gen.Bool,
        Gen.Int[1, 8],
        Gen.Int[-150, 150],
        (seed, nodes, density, undirected, steps, runs) =>
            (
                Histories.Random(seed, nodes, 1 + (int)(nodes * density), 2, undirected),
                new OutbreakOptions
                {
                    Steps = steps,
                    Transmission = runs > 0 ? 0.6 : 1,
                    Runs = Math.Max(1, runs),
                }
            )
    );

    [Fact]
    public void An_outbreak_reaches_what_lies_within_its_steps_downstream()
    {
        History history = Histories.Of("A>B B>C C>A C>D D>E F>A");
        IOutbreakSearch search = new Spreader(history.Latest, new() { Steps = 3 }).Run([0]);

        Assert.Equal([0, 1, 2, 3, 0, 0], history.Nodes.Select((_, node) => search.Step(node)));
        Assert.Equal([1, 1, 1], search.Incidence());
    }

    [Fact]
    public void Several_index_cases_make_one_outbreak_and_are_not_counted() =>
        Assert.Equal(
            [2, 4],
            new Spreader(Histories.Of("A>B B>C D>E").Latest, new() { Steps = 1 }).Run([0, 1, 3]).Infected.ToArray()
        );

    [Fact]
    public void Sizes_from_the_fast_searches_equal_the_plain_ones() =>
        Seeded.Check(Networks, count: 60, assert: network =>
        {
            int[] all = [.. Enumerable.Range(0, network.History.Nodes.Count)];
            double[] Sizes(SearchKind kind) =>
                OutbreakSizes.Measure(network.History.Latest, all, network.Spread, new Work(2), kind);
            var spreader = new Spreader(network.History.Latest, network.Spread);
            IOutbreakSearch plain = spreader.NewSearch();
            double[] expected = Array.ConvertAll(all, node =>
            {
                plain.Run([node]);
                return (double)plain.Infected.ToArray().Sum(plain.Runs) / network.Spread.RunCount;
            });

            Assert.Equal(expected, Sizes(SearchKind.Plain));
            Assert.Equal(expected, Sizes(SearchKind.Lanes));
            Assert.Equal(expected, Sizes(SearchKind.ByNetwork));
        });

    [Fact]
    public void Sizes_stay_exact_when_every_outbreak_of_a_pass_has_reached_the_hubs()
    {
        Snapshot snapshot = Histories.Random(seed: 1, nodes: 1500, links: 4000, snapshots: 1, undirected: true).Latest;
        int[] all = [.. Enumerable.Range(0, snapshot.Outgoing.NodeCount)];
        var spreader = new Spreader(snapshot, new() { Steps = 5 });

        double[] sizes = OutbreakSizes.Measure(snapshot, all, spreader.Options, new Work(2), SearchKind.Lanes);

        Assert.Equal(all.Select(node => (double)spreader.Run([node]).Infected.Length), sizes);
    }

    [Fact]
    public void Counts_by_class_from_the_bit_parallel_search_equal_the_plain_ones() =>
        Seeded.Check(Networks, count: 60, assert: network =>
        {
            int[] all = [.. Enumerable.Range(0, network.History.Nodes.Count)];
            var pairs = new OutbreakPairs(
                new(network.History.Snapshots[0], network.Spread),
                new(network.History.Latest, network.Spread),
                [.. all.Select(node => (node % 7 % 4) - 1)],
                3
            );

            double[][] plain = Counts(pairs, all, SearchKind.Plain);

            Assert.Equal(plain, Counts(pairs, all, SearchKind.Batches));

            // The second time, stochastic passes may reuse what they counted the first.
            Assert.Equal(plain, Counts(pairs, all, SearchKind.Lanes));
            Assert.Equal(plain, Counts(pairs, all, SearchKind.Lanes));
        });

    [Theory]
    [InlineData(1, 30)]
    [InlineData(9, 100)]
    [InlineData(130, 128)]
    [InlineData(9, 129)]
    [InlineData(400, 100)]
    public void Counts_that_keep_most_of_an_earlier_sample_equal_the_plain_ones(int newcomers, int runs)
    {
        History history = Histories.Random(seed: runs, nodes: 1000, links: 2000, snapshots: 2, undirected: false);
        var spread = new OutbreakOptions { Transmission = 0.6, Runs = runs };
        int[] all = [.. Enumerable.Range(0, history.Nodes.Count)];
        var pairs = new OutbreakPairs(
            new(history.Snapshots[0], spread),
            new(history.Latest, spread),
            [.. all.Select(node => node % 2)],
            2
        );
        new SeededRandom(1, "samples").Shuffle(all.AsSpan());
        int[] earlier = [.. all.Take(BitRows.Lanes).Order()];
        int[] later = [.. all.Skip(newcomers).Take(BitRows.Lanes).Order()];

        Counts(pairs, earlier, SearchKind.Lanes);

        Assert.Equal(Counts(pairs, later, SearchKind.Plain), Counts(pairs, later, SearchKind.Lanes));
    }

    private static double[][] Counts(OutbreakPairs pairs, int[] indexCases, SearchKind kind)
    {
        var rows = new double[indexCases.Length][];
        pairs.Count(
            "",
            indexCases,
            new Work(2),
            (i, counts) =>
                rows[i] = [
                    .. counts.First,
                    .. counts.Second,
                    .. counts.Both,
                    .. counts.Replayed,
                    .. counts.InfectedAmongReplayed,
                ],
            kind
        );
        return rows;
    }
}
