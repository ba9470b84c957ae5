namespace Forewarn.Reports;

/// <summary>The report on the chains of recorded contacts to and from index cases.</summary>
internal sealed class TracePage(ContactTrace trace, RunNotes notes)
{
    private const int MostTimelines = 4;
    private const int MostSummaries = 500;

    private readonly string[] indexCases = trace.IsOfAll
        ? []
        : [.. trace.Summaries.Select(summary => summary.IndexCase)];
    private readonly JoinedChains ingoing = new(trace, LinkDirection.In);
    private readonly JoinedChains outgoing = new(trace, LinkDirection.Out);

    public Page Build()
    {
        var page = new Page(
            "Contact tracing",
            trace.IsOfAll
                ? "The contact chains of every node"
                : $"Recorded contacts to and from {Wording.Nodes(indexCases)}",
            "A chain follows recorded contacts in order of time. "
                + "It shows where infection could have passed, not where it did."
        );
        page.Answers.AddRange(Reach(LinkDirection.In), Reach(LinkDirection.Out), Period());
        if (!trace.IsOfAll)
        {
            page.Add(
                "timeline",
                "The chains on a time line",
                indexCases.Length > MostTimelines
                    ? new Prose(
                        $"The first {MostTimelines} of {Wording.Count(indexCases.Length)} index cases are drawn."
                    )
                    : null,
                new Gallery([.. Timelines()])
            );
            page.Add("forwards", "Who could have been infected", Chains(LinkDirection.Out));
            page.Add("backwards", "Who could have been the source", Chains(LinkDirection.In));
        }

        if (trace.IsOfAll || indexCases.Length > 1)
        {
            page.Add("sizes", "The size of the chains", trace.IsOfAll ? Sizes() : null, Summaries());
        }

        return page;
    }

    private JoinedChains Joined(LinkDirection direction) => direction == LinkDirection.Out ? outgoing : ingoing;

    private Answer Reach(LinkDirection direction)
    {
        bool forwards = direction == LinkDirection.Out;
        if (trace.IsOfAll)
        {
            SizeDistribution sizes = forwards ? trace.OutgoingSizes : trace.IngoingSizes;
            return new(
                forwards ? "How many a node could infect" : "How many could infect a node",
                $"Up to {Wording.Count(sizes.Largest)}",
                $"Over {Words.Count(sizes.Count, "node")}, the median is {Words.Amount(sizes.Median)} and the "
                    + $"mean {Words.Amount(sizes.Mean)}."
            );
        }

        string question = forwards ? "Who could have been infected" : "Who could have been the source";
        JoinedChains chains = Joined(direction);
        if (chains.Distinct == 0)
        {
            return new(question, "No one on record", "That does not rule out contacts that were not recorded.");
        }

        string way = forwards ? "from" : "to";
        string article = indexCases.Length > 1 ? "an" : "the";
        string direct = $"{Wording.Count(chains.Direct)} of them had a direct contact {way} {article} index case.";
        return new(question, Words.Count(chains.Distinct, "node"), direct);
    }

    private Answer Period()
    {
        string order = trace.Options.StrictOrder
            ? "Each contact of a chain must be later than the last."
            : "Contacts at the same time chain too.";
        string detail = Wording.Sentences(
            $"Both ends are included. It holds {Words.Count(trace.ContactCount, "contact")}.",
            order,
            trace.Options.MaxDistance is int most ? $"Chains stop after {Words.Count(most, "step")}." : null
        );
        return new("In what period", Wording.Capital(Wording.Span(trace.From, trace.To)), detail);
    }

    private ChainFigures FiguresOf(string indexCase, LinkDirection direction)
    {
        IReadOnlyList<TracedNode> all = Joined(direction).Nodes;
        IReadOnlyList<TracedNode> own =
            indexCases.Length == 1 ? all : [.. all.Where(node => node.IndexCase == indexCase)];
        return new(own, direction, indexCase, trace.From, trace.To);
    }

    private IEnumerable<Figure?> Timelines()
    {
        foreach (var (i, id) in indexCases.Take(MostTimelines).Index())
        {
            ChainFigures backwards = FiguresOf(id, LinkDirection.In);
            ChainFigures forwards = FiguresOf(id, LinkDirection.Out);
            string suffix = i == 0 ? "" : Invariant($"_{i + 1}");
            yield return backwards.Timeline("chain_in" + suffix);
            yield return forwards.Timeline("chain_out" + suffix);
            if (indexCases.Length == 1)
            {
                yield return backwards.Growth("growth_in");
                yield return forwards.Growth("growth_out");
            }
        }
    }

    private Listing? Chains(LinkDirection direction)
    {
        IReadOnlyList<TracedNode> nodes = Joined(direction).Nodes;
        if (nodes.Count == 0)
        {
            return null;
        }

        string title = direction == LinkDirection.Out ? "Outgoing chains" : "Ingoing chains";
        return ChainListing
            .Of(title, nodes, notes.File("chains"))
            .WithAttributes(notes.Attributes, row => nodes[row].Node);
    }

    private Gallery Sizes() =>
        new(
            OutbreakFigures.Sizes(
                "ingoing_chains",
                "Ingoing chains",
                "Nodes in the chain",
                trace.IngoingSizes,
                "A node with a large ingoing chain has many chances to be infected."
            ),
            OutbreakFigures.Sizes(
                "outgoing_chains",
                "Outgoing chains",
                "Nodes in the chain",
                trace.OutgoingSizes,
                "A node with a large outgoing chain could spread infection widely."
            )
        );

    private Listing Summaries()
    {
        ChainSummary[] rows = Array.ConvertAll(
            Thinning.Largest([.. trace.Summaries.Select(summary => (double)summary.OutgoingChain)], MostSummaries),
            i => trace.Summaries[i]
        );
        return new Listing("Chain sizes, largest outgoing first", trace.Summaries.Count, notes.File("network_summary"))
        {
            IsSearchable = true,
            IsRecorded = true,
            MostRows = MostSummaries,
        }
            .Key("Index case", row => rows[row].IndexCase)
            .Count("Outgoing chain", row => rows[row].OutgoingChain)
            .Count("Ingoing chain", row => rows[row].IngoingChain)
            .Count("Out-degree", row => rows[row].OutDegree)
            .Count("In-degree", row => rows[row].InDegree);
    }
}
