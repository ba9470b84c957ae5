namespace Forewarn.Tests;

/// <summary>Networks that would never finish, or would overflow the stack, if the work followed paths.</summary>
public sealed class ChainShapeTests
{
    [Fact]
    public void A_same_day_complete_network_of_a_thousand_nodes_is_traced()
    {
        ContactLog log = SameDay(
            1000,
            Enumerable
                .Range(0, 1000)
                .SelectMany(source => Enumerable.Range(1, 999).Select(gap => (source, (source + gap) % 1000)))
        );

        ContactTrace all = ContactTrace.RunAll(log);
        ContactTrace named = ContactTrace.Run(log, ["7"]);

        Assert.All(all.Summaries, row =>
            Assert.Equal((999, 999, 999, 999), (row.InDegree, row.OutDegree, row.IngoingChain, row.OutgoingChain))
        );
        Assert.Equal(2 * 999, named.Chains.Count(node => node is { Distance: 1, Via: "7" }));
    }

    [Fact]
    public void A_same_day_line_is_followed_to_its_end_and_its_written_route_is_cut()
    {
        const int Nodes = 40_000;
        ContactLog log = SameDay(Nodes, Enumerable.Range(1, Nodes - 1).Select(node => (node - 1, node)));

        TracedNode last = ContactTrace.Run(log, ["0"]).Chains[^1];

        Assert.Equal(
            Enumerable.Range(0, Nodes).Select(node => (node, Nodes - 1 - node)),
            ContactTrace.RunAll(log).Summaries.Select(row => (row.IngoingChain, row.OutgoingChain))
        );
        Assert.Equal((Nodes - 1, Nodes), (last.Distance, last.Route.Count));
        Assert.Equal($"0 > ... > {string.Join(" > ", Enumerable.Range(Nodes - 29, 29))}", last.RouteText);
    }

    private static ContactLog SameDay(int nodes, IEnumerable<(int Source, int Target)> contacts)
    {
        int[] sources = [.. contacts.Select(contact => contact.Source)];
        int[] targets = [.. contacts.Select(contact => contact.Target)];
        var ids = new NodeIds([.. Enumerable.Range(0, nodes).Select(node => Invariant($"{node}"))]);
        return new ContactLog(ids, sources.Length, sources, targets, new double[sources.Length], null, hasDates: true);
    }
}
