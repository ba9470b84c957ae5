namespace Forewarn;

/// <summary>Lays out a period's contacts in both directions, and collects a <see cref="ContactTrace"/>.</summary>
internal sealed class Tracer
{
    private readonly NodeIds ids;
    private readonly TraceOptions options;
    private readonly Work work;
    private readonly TracePeriod period;
    private readonly Timeline timeline;
    private readonly OnwardContacts backwards;
    private readonly OnwardContacts forwards;

    public Tracer(ContactLog contacts, TraceOptions options, Work work)
    {
        options.Check();
        ids = contacts.Nodes;
        this.options = options;
        this.work = work;
        period = new TracePeriod(contacts, options, Setting.From);
        timeline = new Timeline(contacts, period, options.Undirected);
        backwards = new OnwardContacts(timeline, LinkDirection.In);
        forwards = new OnwardContacts(timeline, LinkDirection.Out);
    }

    public ContactTrace From(IEnumerable<string> indexCases)
    {
        int[] nodes = ids.RequireIndexCases(indexCases);
        TracedNode[][] ingoing = Chains(nodes, backwards);
        TracedNode[][] outgoing = Chains(nodes, forwards);
        return Collect(
            nodes,
            i => ingoing[i].Length,
            i => outgoing[i].Length,
            [.. ingoing.Zip(outgoing).SelectMany(both => both.First.Concat(both.Second))]
        );
    }

    public ContactTrace FromAll()
    {
        var (ingoing, outgoing) = ChainSizes.Measure(timeline, forwards, options, work);
        return Collect([.. Enumerable.Range(0, ids.Count)], node => ingoing[node], node => outgoing[node], null);
    }

    private TracedNode[][] Chains(int[] nodes, OnwardContacts contacts)
    {
        var chains = new TracedNode[nodes.Length][];
        work.For(contacts == forwards ? "Tracing forwards" : "Tracing backwards", nodes.Length, _ =>
        {
            var search = new ChainSearch(contacts, options);
            return i => chains[i] = TracedNode.Chain(search, [nodes[i]], contacts, ids, period);
        });
        return chains;
    }

    private ContactTrace Collect(
        int[] nodes,
        Func<int, int> ingoingSize,
        Func<int, int> outgoingSize,
        TracedNode[]? chains
    )
    {
        int[] inDegrees = backwards.Degrees();
        int[] outDegrees = forwards.Degrees();
        ChainSummary[] summaries =
        [
            .. nodes.Select(
                (node, i) =>
                    new ChainSummary(node, ids[node])
                    {
                        InDegree = inDegrees[node],
                        OutDegree = outDegrees[node],
                        IngoingChain = ingoingSize(i),
                        OutgoingChain = outgoingSize(i),
                    }
            ),
        ];
        return new ContactTrace(options, period, timeline.ContactCount, summaries, chains);
    }
}
