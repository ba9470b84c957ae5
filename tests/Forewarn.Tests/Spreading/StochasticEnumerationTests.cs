using CsCheck;

namespace Forewarn.Tests;

public sealed class StochasticEnumerationTests
{
    private const int Runs = 20_000;

    [Fact]
    public void Frequencies_agree_with_exact_enumeration() =>
        Seeded.Check(
            Gen.Select(
                Gen.Select(Gen.Int[0, 5], Gen.Int[1, 5], Gen.Int[1, 4]).Array[2, 10],
                Gen.Bool,
                Gen.Bool,
                Gen.Double[0.05, 0.9],
                Gen.Int[1, 4]
            ),
            count: 40,
            assert: given =>
            {
                var (links, weighted, undirected, transmission, steps) = given;
                string Spell((int Source, int Offset, int Weight) link)
                {
                    string weight = weighted ? $":{link.Weight}" : "";
                    return $"{link.Source}>{(link.Source + link.Offset) % 6}{weight}";
                }

                History history = Histories.Cut(Histories.Log(string.Join(" ", links.Select(Spell))), undirected);
                int indexCase = history.Nodes.IndexOf($"{links[0].Item1}");
                double[] exact = Enumerate(history.Latest.Outgoing, indexCase, transmission, steps);
                IOutbreakSearch search = new Spreader(
                    history.Latest,
                    new()
                    {
                        Transmission = transmission,
                        Steps = steps,
                        Runs = Runs,
                    }
                ).Run([indexCase]);

                Assert.All(Enumerable.Range(0, exact.Length).Where(node => node != indexCase), node =>
                    Assert.Equal(
                        exact[node],
                        search.Frequency(node),
                        (4.5 * Math.Sqrt(Math.Abs(exact[node] * (1 - exact[node])) / Runs)) + (2.0 / Runs)
                    )
                );
            }
        );

    [Fact]
    public void Certain_transmission_gives_the_deterministic_outbreak() =>
        Seeded.Check(Gen.Select(Gen.Int, Gen.Int[1, 6], Gen.Int[1, 200]), count: 20, assert: given =>
        {
            History history = Histories.Random(given.Item1, 80, 140, 1);
            var options = new OutbreakOptions
            {
                Steps = given.Item2,
                Transmission = 1,
                Runs = given.Item3,
            };
            (double, int)[] Outbreak(IOutbreakSearch search)
            {
                search.Run([0]);
                return [.. history.Nodes.Select((_, node) => (search.Frequency(node), search.Step(node)))];
            }

            Assert.Equal(
                Outbreak(new PlainSearch(history.Latest.Outgoing, options.Steps)),
                Outbreak(new StochasticSearch(history.Latest.Outgoing, new LinkTrials(history.Latest, options)))
            );
        });

    // Follows the chance of every set of infected nodes, each set being the bits of a number.
    private static double[] Enumerate(Adjacency links, int indexCase, double transmission, int steps)
    {
        int[] nodes = [.. Enumerable.Range(0, links.NodeCount)];
        int[] sets = [.. Enumerable.Range(0, 1 << links.NodeCount)];
        static bool Has(int set, int node) => ((set >> node) & 1) == 1;
        double Exposure(int set, int node) =>
            nodes
                .Where(source => Has(set, source))
                .Sum(source =>
                    links.Of(source).IndexOf(node) is >= 0 and int link
                        ? links.Weights?[links.Starts[source] + link] ?? 1
                        : 0
                );

        double[] chances = [.. sets.Select(set => set == 1 << indexCase ? 1.0 : 0)];
        for (int step = 0; step < steps; step++)
        {
            double[][] escapes =
            [
                .. sets.Select(set =>
                    nodes.Select(node => Has(set, node) ? 0 : Math.Pow(1 - transmission, Exposure(set, node))).ToArray()
                ),
            ];
            chances =
            [
                .. sets.Select(next =>
                    sets.Sum(set =>
                        nodes.Aggregate(chances[set], (chance, node) =>
                            chance * (Has(next, node) ? 1 - escapes[set][node] : escapes[set][node])
                        )
                    )
                ),
            ];
        }

        return [.. nodes.Select(node => sets.Where(set => Has(set, node)).Sum(set => chances[set]))];
    }
}
