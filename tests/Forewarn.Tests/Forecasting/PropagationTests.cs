using CsCheck;

namespace Forewarn.Tests;

public sealed class PropagationTests
{
    private static readonly Gen<(History History, OutbreakOptions Spread, int[][] Outbreaks)> Cases = Gen.Select(
        Gen.Int,
        Gen.Int[20, 120],
        Gen.Bool,
        Gen.Int[1, 7],
        Gen.Bool.Select(certain => certain ? 1.0 : 0.4),
        Gen.Int[1, 16],
        Gen.Int[1, 300],
        (seed, nodes, undirected, steps, transmission, count, runs) =>
        {
            History history = Histories.Random(seed, nodes, 2 * nodes, 3, undirected);
            int known = history.Nodes.Count;
            int[][] outbreaks =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => i % 3 == 0 ? [i % known, (i + 5) % known] : new[] { i % known }),
            ];
            return (
                history,
                new OutbreakOptions
                {
                    Steps = steps,
                    Transmission = transmission,
                    Runs = runs,
                },
                outbreaks
            );
        }
    );

    [Fact]
    public void Sixteen_searches_at_once_equal_one_at_a_time() => Seeded.Check(Cases, count: 40, assert: given =>
        {
            var spreader = new Spreader(given.History.Latest, given.Spread);

            // The search that is lent has followed other outbreaks before.
            spreader.Batches.Return(
                spreader.RunBatch([
                    [1],
                    .. given.Outbreaks.Skip(1),
                ])
            );
            BatchSearch batch = spreader.RunBatch(given.Outbreaks);

            Assert.All(given.Outbreaks, (outbreak, lane) =>
            {
                IOutbreakSearch plain = spreader.Run(outbreak);
                Assert.Equal(plain.Infected.Length, batch.Sizes[lane]);
                Assert.Equal(
                    given.History.Nodes.Select(
                        (_, node) => (plain.Step(node), (float)plain.Frequency(node), (float)plain.Frequency(node))
                    ),
                    given.History.Nodes.Select(
                        (_, node) =>
                            (
                                (int)batch.Steps(node)[lane],
                                batch.Frequencies(node)[lane],
                                (float)batch.Frequency(node, lane)
                            )
                    )
                );
            });
        });

    [Fact]
    public void A_search_that_is_lent_again_is_of_the_snapshot_asked_for()
    {
        History history = Histories.Of("A>B", "A>B B>C");
        var spreaders = new SpreaderCache(new(), history.Nodes.Count);
        int Size(int snapshot)
        {
            Spreader spreader = spreaders.On(history.Snapshots[snapshot]);
            BatchSearch search = spreader.RunBatch([
                [0],
            ]);
            spreader.Batches.Return(search);
            return search.Sizes[0];
        }

        Assert.Equal([1, 2, 2, 1], [Size(0), Size(1), Size(1), Size(0)]);
    }

    [Fact]
    public void Propagation_on_vectors_equals_the_plain_recurrence() => Seeded.Check(Cases, count: 25, assert: given =>
        {
            ExpectedNetwork network = Expect(given.History, given.Spread);
            var propagation = new Propagation(given.History.Nodes.Count, new Work());
            propagation.Run(network, given.Outbreaks);

            Assert.All(given.Outbreaks, (outbreak, lane) =>
            {
                AssertClose(PlainHazards(network, outbreak, newLinks: 1), propagation.Hazard, lane);
                AssertClose(PlainHazards(network, outbreak, newLinks: 0), propagation.KnownHazard, lane);
                AssertClose(PlainVisits(network, outbreak), propagation.Visits, lane);
            });
        });

    // In a network this large, the first steps go over the nodes near the index cases alone.
    // With more links, they soon go over all, and the last but one skips what no wanted node reads.
    [Theory]
    [InlineData(true, 15_000)]
    [InlineData(false, 15_000)]
    [InlineData(false, 80_000)]
    public void Skipping_far_and_unwanted_nodes_changes_no_wanted_value(bool undirected, int links)
    {
        History history = Histories.Random(seed: 7, nodes: 20_000, links, snapshots: 3, undirected);
        ExpectedNetwork network = Expect(history, new OutbreakOptions { Transmission = 0.7 });
        int[] senders = IndexCaseSample.Eligible(history.Latest, history.Latest);
        int[][] outbreaks =
        [
            [senders[^1]],
            [senders[^2], senders[^3]],
        ];
        bool[] wanted = [.. history.Nodes.Select((_, node) => node % 3 == 0)];
        var whole = new Propagation(wanted.Length, new Work());
        var part = new Propagation(wanted.Length, new Work());

        // An earlier run must leave nothing behind in the rows that are skipped.
        part.Run(network, [senders]);
        part.Run(network, outbreaks, wanted);
        whole.Run(network, outbreaks);

        AssertClose(PlainHazards(network, outbreaks[1], newLinks: 0), whole.KnownHazard, lane: 1);
        AssertClose(PlainVisits(network, outbreaks[1]), whole.Visits, lane: 1);
        foreach (int node in Enumerable.Range(0, wanted.Length).Where(node => wanted[node]))
        {
            Assert.Equal(whole.Hazard.Rows[node], part.Hazard.Rows[node]);
            Assert.Equal(whole.KnownHazard.Rows[node], part.KnownHazard.Rows[node]);
            Assert.Equal(whole.Visits.Rows[node], part.Visits.Rows[node]);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_regression_recovers_the_model_behind_its_examples(bool counts)
    {
        var examples = new TrainingExamples(featureCount: 3, capacity: 101);
        for (int i = 0; i < 101; i++)
        {
            float x = (i - 50) / 25f;
            float y = i % 4;
            float score = 0.5f + (0.8f * x) - (0.3f * y);
            ((ReadOnlySpan<float>)[x, y, 7]).CopyTo(
                examples.Add(counts ? MathF.Exp(score) : LinearScore.Probability(score), 1 + (i % 3))
            );
        }

        LinearScore fit = counts
            ? RidgeRegression.Poisson([examples], 1e-6)
            : RidgeRegression.Logistic([examples], 1e-6);

        Assert.Equal([0.8, -0.3, 0, 0.5], fit.Slopes.Append(fit.Of([0, 0, 7])).Select(value => Math.Round(value, 3)));
    }

    private static ExpectedNetwork Expect(History history, OutbreakOptions spread)
    {
        KnownPast[] known = new KnownPastSeries(history).Through(3, new Work());
        TrainingWindow[] training = [new(known[0], history.Latest, 0)];
        var features = new NodeFeatures(history.IsUndirected, TwoSided: history.IsUndirected, Seasonal: false);
        var nodes = new NodeModel(training, features, 1, new Work(1));
        var expectations = new NodeExpectations(known[1], features, nodes);
        return new ExpectedNetwork(
            expectations,
            new LinkModel(training, [new NodeExpectations(known[0], features, nodes)], 1).Expect(
                expectations,
                new Work(2)
            ),
            spread
        );
    }

    private static double[] PlainHazards(ExpectedNetwork network, int[] indexCases, double newLinks)
    {
        ExpectedNode[] nodes = network.Nodes;
        LinkMemory links = network.Known.Links;
        double[] infectious = new double[nodes.Length];
        double[] hazards = [];
        for (int step = 1; step <= network.Steps; step++)
        {
            Array.ForEach(indexCases, node =>
                infectious[node] = network.IndexStrength(node) * (1 - Math.Pow(1 - network.StepChance, step))
            );
            double sources = nodes.Select((node, i) => node.GivesAsSource * infectious[i]).Sum();
            double targets = nodes.Select((node, i) => node.GivesAsTarget * infectious[i]).Sum();
            hazards =
            [
                .. nodes.Select(
                    (node, i) =>
                        (newLinks * ((node.TakesFromSources * sources) + (node.TakesFromTargets * targets)))
                        + Enumerable
                            .Range(links.Starts[i], links.SourcesOf(i).Length)
                            .Sum(link => network.Hazards[link] * infectious[links.Sources[link]])
                ),
            ];
            double[] infected =
            [
                .. hazards.Select(
                    (h, i) =>
                        nodes[i].Active * (1 - (1 / (1 + h + (h * h / 2) + (h * h * h / 6) + (h * h * h * h / 24))))
                ),
            ];
            infectious = [.. infectious.Zip(infected, (old, now) => old + (network.StepChance * (now - old)))];
        }

        return hazards;
    }

    private static double[] PlainVisits(ExpectedNetwork network, int[] indexCases)
    {
        int count = network.Nodes.Length;
        (int From, int To)[] links =
        [
            .. Enumerable
                .Range(0, count)
                .SelectMany(node => network.Known.Links.SourcesOf(node).ToArray().Select(source => (source, node))),
        ];
        ILookup<int, int> neighbours = links
            .Concat(network.Known.IsUndirected ? [] : links.Select(link => (From: link.To, To: link.From)))
            .ToLookup(link => link.To, link => link.From);
        double[] here =
        [
            .. Enumerable.Range(0, count).Select(node => indexCases.Contains(node) ? 1.0 / indexCases.Length : 0),
        ];
        double[] visits = new double[count];
        int linkEnds = neighbours.Sum(all => all.Count());
        for (int step = 0; step < 4; step++)
        {
            here =
            [
                .. here.Select((_, node) => neighbours[node].Sum(other => here[other] / neighbours[other].Count())),
            ];
            visits = [.. visits.Select((sum, node) => sum + (here[node] / neighbours[node].Count() * linkEnds / 4))];
        }

        return visits;
    }

    private static void AssertClose(double[] expected, FloatRows actual, int lane) =>
        Assert.All(expected, (value, node) => Assert.Equal(value, actual.Rows[node][lane], 1e-6 + (1e-4 * value)));
}
