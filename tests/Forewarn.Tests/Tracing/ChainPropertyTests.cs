using CsCheck;

namespace Forewarn.Tests;

public sealed class ChainPropertyTests
{
    private static readonly Gen<TraceOptions> Rules = Gen.Select(
            Gen.Bool,
            Gen.Bool,
            Gen.Int[0, 7].Select(i => new int?[] { null, null, null, 1, 2, 3, 5, 40 }[i]),
            Gen.Bool
        )
        .Select(
            (strict, undirected, limit, narrow) =>
                new TraceOptions
                {
                    StrictOrder = strict,
                    Undirected = undirected,
                    MaxDistance = limit,
                    From = narrow ? Moment.FromNumber(-1) : null,
                    To = narrow ? Moment.FromNumber(2) : null,
                    Threads = 2,
                }
        );

    private static readonly Gen<((string, string, int)[] Contacts, TraceOptions Options)> Small = Gen.Select(
            Gen.Int,
            Gen.Int[2, 8],
            Gen.Int[1, 18],
            Gen.Int[1, 7],
            Rules
        )
        .Select((seed, nodes, count, times, rules) => (Contacts(seed, nodes, count, times), rules));

    [Fact]
    public void Named_chains_agree_with_walking_every_path() =>
        Seeded.Check(
            Small,
            small =>
            {
                var (contacts, options) = small;
                ContactLog log = Log(contacts);
                ContactTrace trace = ContactTrace.Run(log, log.Nodes, options);
                foreach (ChainSummary summary in trace.Summaries)
                {
                    foreach (
                        var (direction, degree, size) in new[]
                        {
                            (LinkDirection.In, summary.InDegree, summary.IngoingChain),
                            (LinkDirection.Out, summary.OutDegree, summary.OutgoingChain),
                        }
                    )
                    {
                        var expected = EveryPath.Chain(contacts, [summary.IndexCase], direction, options);
                        AssertChain(
                            expected,
                            trace.Chains.Where(node =>
                                node.IndexCase == summary.IndexCase && node.Direction == direction
                            ),
                            contacts,
                            options
                        );
                        Assert.Equal(
                            (expected.Values.Count(node => node.Distance == 1), expected.Count),
                            (degree, size)
                        );
                    }
                }
            },
            count: 400
        );

    [Fact]
    public void Joint_exposure_agrees_with_walking_every_path() =>
        Seeded.Check(
            Small,
            small =>
            {
                ContactLog log = Log(small.Contacts);
                string[] indexCases = [log.Nodes[0], log.Nodes[^1]];

                AssertChain(
                    EveryPath.Chain(small.Contacts, indexCases, LinkDirection.Out, small.Options),
                    Exposure.Trace(log, indexCases, small.Options).Nodes,
                    small.Contacts,
                    small.Options
                );
            },
            count: 200
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Sizes_of_all_chains_agree_with_walking_every_path(bool inLanes) =>
        Seeded.Check(
            Small,
            small =>
            {
                ContactLog log = Log(small.Contacts);
                IEnumerable<int> Expected(LinkDirection direction) =>
                    log.Nodes.Select(id => EveryPath.Chain(small.Contacts, [id], direction, small.Options).Count);

                var (ingoing, outgoing) = Sizes(log, small.Options, inLanes);

                Assert.Equal(Expected(LinkDirection.In), ingoing);
                Assert.Equal(Expected(LinkDirection.Out), outgoing);
            },
            count: 400
        );

    [Fact]
    public void Passes_equal_plain_searches_over_several_batches() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Gen.Int[600, 1300], Gen.Int[0, 3].Select(i => new[] { 1, 3, 12, 500 }[i]), Rules),
            large =>
            {
                var (seed, nodes, times, options) = large;
                ContactLog log = Log(Contacts(seed, nodes, 2 * nodes, times));

                (int[] Ingoing, int[] Outgoing) plain = Sizes(log, options, inLanes: false);
                (int[] Ingoing, int[] Outgoing) lanes = Sizes(log, options, inLanes: true);

                Assert.Equal(plain.Ingoing, lanes.Ingoing);
                Assert.Equal(plain.Outgoing, lanes.Outgoing);
            },
            count: 40
        );

    [Fact]
    public void Routes_do_not_depend_on_the_order_of_rows() =>
        Seeded.Check(
            Gen.Select(Gen.Int, Rules),
            pair =>
            {
                (string, string, int)[] contacts = Contacts(pair.Item1, 15, 80, 4);
                string[] Routes(ContactLog log) =>
                    [.. ContactTrace.Run(log, log.Nodes, pair.Item2).Chains.Select(node => node.RouteText)];

                Assert.Equal(Routes(Log(contacts)), Routes(Log(Enumerable.Reverse(contacts))));
            },
            count: 40
        );

    private static void AssertChain(
        SortedDictionary<string, (int Distance, int Time)> expected,
        IEnumerable<TracedNode> chain,
        (string, string, int)[] contacts,
        TraceOptions options
    )
    {
        Assert.Equal(
            expected.Select(node => (node.Key, node.Value)),
            chain
                .Select(node => (node.Id, (node.Distance, (int)node.Time.Value)))
                .OrderBy(node => node.Id, StringComparer.Ordinal)
        );
        foreach (TracedNode node in chain)
        {
            // The links of the route alone must give the node's time.
            var links = node.Route.Zip(node.Route.Skip(1)).ToList();
            var onRoute = EveryPath
                .Usable(contacts, options)
                .Where(contact => links.Contains((contact.Source, contact.Target)));
            Assert.Equal(
                node.Time.Value,
                EveryPath
                    .Chain(onRoute, [node.IndexCase], node.Direction, options with { Undirected = false })[node.Id]
                    .Time
            );
            Assert.Equal(
                node.Direction == LinkDirection.Out ? (node.Via, node.Id) : (node.Id, node.Via),
                node.Direction == LinkDirection.Out ? links[^1] : links[0]
            );
        }
    }

    private static (int[] Ingoing, int[] Outgoing) Sizes(ContactLog log, TraceOptions options, bool inLanes)
    {
        var timeline = new Timeline(log, new TracePeriod(log, options, Setting.From), options.Undirected);
        return ChainSizes.Measure(
            timeline,
            new OnwardContacts(timeline, LinkDirection.Out),
            options,
            new Work(2),
            inLanes ? SearchKind.Lanes : SearchKind.Plain
        );
    }

    private static (string, string, int)[] Contacts(int seed, int nodes, int count, int times)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => random.Next(nodes))
                .Select(source =>
                    ($"n{source}", $"n{(source + 1 + random.Next(nodes - 1)) % nodes}", random.Next(times) - 2)
                ),
        ];
    }

    private static ContactLog Log(IEnumerable<(string Source, string Target, int Time)> contacts) =>
        contacts
            .Aggregate(new ContactLogBuilder(), (builder, contact) =>
                builder.Add(contact.Source, contact.Target, Moment.FromNumber(contact.Time))
            )
            .Build();
}
