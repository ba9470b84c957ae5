namespace Forewarn.Reports;

/// <summary>The report for an outbreak team: three answers, the list, and what lies behind it.</summary>
internal sealed class AssessmentPage(Assessment assessment, Exposure? exposure, RunNotes notes)
{
    private readonly IReadOnlyList<RankedNode> ranking = assessment.Ranking;
    private readonly History history = assessment.History;
    private readonly bool isChance = assessment.Method.GivesProbabilities;

    private IReadOnlyList<TracedNode> Traced => exposure?.Nodes ?? [];

    // The first screen has room for about this many in each list.
    private int Named => Traced.Count > 0 ? 4 : 8;

    public Page Build()
    {
        var page = new Page(
            "Outbreak assessment",
            $"Who to check after the outbreak at {Wording.Nodes(assessment.IndexCases)}",
            $"{(exposure is null ? "A" : "Recorded contacts, and a")} forecast from the past contacts of "
                + $"{Words.Count(history.KnownNodeCount, "node")}. It shows where to look first; "
                + "it does not show who is infected."
        );
        page.Answers.AddRange(Who(), When(), Trust());
        page.Add("traced", "Exposed on record", [.. Exposed()]);
        if (ranking.Count > 0)
        {
            page.Add("list", "The forecast list", new Prose(Meaning()), List());
            page.Add("routes", "Likely routes", new Gallery(RouteFigure.Draw(assessment, notes.Attributes)));
            page.Add("effort", "How many to check", YieldFigures.Draw(assessment));
            page.Add("where", "Where the risk lies", [.. new RiskPlaces(assessment, Traced, notes).Blocks()]);
        }

        page.Add("record", "Track record", [.. TrackRecordFigures.Blocks(assessment)]);
        return page;
    }

    private Answer Who()
    {
        const string Question = "Who to check first";
        Shortlist[] recorded = Traced.Count == 0 ? [] : [Recorded()];
        string noneTraced = exposure is { Nodes.Count: 0 }
            ? $"No recorded contact leads on from the outbreak ({Wording.Span(exposure.From, exposure.To)})."
            : "";
        if (ranking.Count == 0)
        {
            return new(
                Question,
                recorded.Length > 0 ? "" : "No one can be listed",
                "The forecast is empty. That does not mean that nobody is at risk. The warnings say why, "
                    + "and what to try.",
                noneTraced
            )
            {
                Lists = recorded,
            };
        }

        if (!assessment.TellsNodesApart)
        {
            return new(
                Question,
                recorded.Length > 0 ? "" : "The forecast cannot tell them apart",
                $"It gives all {Words.Count(ranking.Count, "listed node")} about the same risk, "
                    + "so their order means nothing. The warnings say what would help.",
                noneTraced
            )
            {
                Lists = recorded,
            };
        }

        RankedNode[] first = [.. ranking.Take(Named)];
        int lastRank = first[^1].Rank;
        int tiedUpTo = ranking.TakeWhile(node => node.Rank <= lastRank).Count();
        ShortlistEntry[] entries =
        [
            .. first.Select(node => new ShortlistEntry(
                node.Id,
                notes.Attributes.Describe(node.Node),
                isChance ? Wording.Chance(node.Risk) : $"rank {Wording.Count(node.Rank)}"
            )),
        ];
        return new(
            Question,
            "",
            $"The list holds {Words.Count(ranking.Count, "node")}."
                + (tiedUpTo > first.Length ? $" Places {lastRank} to {Wording.Count(tiedUpTo)} are tied." : "")
                + (isChance ? " Risk is the chance that a simulated outbreak reaches the node." : ""),
            noneTraced
        )
        {
            Lists =
            [
                .. recorded,
                new(
                    recorded.Length > 0 ? "Then: the highest forecast risks" : "The highest forecast risks",
                    "list",
                    IsRecorded: false,
                    entries
                ),
            ],
        };
    }

    private Shortlist Recorded()
    {
        static ShortlistEntry Entry(TracedNode node)
        {
            string distance = node.Distance == 1 ? "direct contact" : $"{node.Distance} steps away";
            return new ShortlistEntry(node.Id, distance, $"from {Wording.Short(node.Time)}");
        }

        string title = $"First: {Words.Count(Traced.Count, "node")} exposed on record";
        return new Shortlist(title, "traced", IsRecorded: true, [.. Traced.Take(Named).Select(Entry)]);
    }

    private Answer When() =>
        new(
            "For what period",
            Wording.Capital(Wording.Period(history.ForecastStart, history.ForecastEnd)),
            $"The forecast rests on the contacts from {Wording.Period(history)}, and uses none from this period.",
            Traced.Count > 0 ? $"Recorded contacts were traced from {Wording.Span(exposure!.From, exposure.To)}." : ""
        );

    private Answer Trust()
    {
        const string Question = "How far to trust the list";
        if (assessment.TrackRecord is not TrackRecord record)
        {
            return new(
                Question,
                "Untested on these data",
                notes.Word(assessment.Trust),
                "Treat the order as a guide, and do not rule out nodes that are low on the list or missing from it."
            );
        }

        return new(
            Question,
            $"In a test, {Words.Amount(record.InfectedInTop)} of the first {Wording.Count(record.Top)} were "
                + $"infected, against {Words.Amount(record.InfectedAtRandom)} picked at random",
            $"That is the mean of {Words.Count(record.Outbreaks, "outbreak")} simulated on the contacts from "
                + $"{Wording.Period(history.Latest)}, and forecast from earlier ones alone. "
                + $"The best simple rule found {Words.Amount(record.InfectedBySimpleRule)}.",
            record.UnknownShare >= TrackRecord.UnknownShareWorthNaming
                ? $"No list can name newcomers, who were {Wording.Percent(record.UnknownShare)} of the infected."
                : "",
            assessment.OverlapWithOtherCases?.Note ?? ""
        );
    }

    private IEnumerable<Block> Exposed()
    {
        if (exposure is not { Nodes.Count: > 0 })
        {
            yield break;
        }

        yield return new Prose(
            $"These are records, not a forecast. From {Wording.Span(exposure.From, exposure.To)}, "
                + "contacts in order of time lead from the outbreak to these nodes, "
                + "so they may be infected already. Check them first, nearest first, whatever their forecast risk."
        );
        yield return ChainListing
            .Of("Exposed on record", Traced, notes.File("risk"))
            .WithAttributes(notes.Attributes, row => Traced[row].Node);
        var figures = new ChainFigures(
            Traced,
            LinkDirection.Out,
            assessment.IndexCases is [string only] ? only : "the index cases",
            exposure.From,
            exposure.To
        );
        yield return new Gallery(figures.Timeline("traced"), figures.Growth("traced_growth"));
    }

    private string Meaning()
    {
        string risk = isChance
            ? "Risk is the forecast chance that a node is reached by an outbreak that "
                + $"{Wording.Spread(assessment.Options.Outbreak)}. "
                + "A real disease may spread more or less readily, "
                + "so rely on the order more than on the percentage."
            : $"The method '{assessment.Method.Name}' only puts nodes in order: its score is not a chance.";
        string reach = assessment.Method.Traits.GivesLoyaltyRisk
            ? " This is the loyalty method, which lists only the nodes that the replay reaches; "
                + "others can be infected too."
            : "";
        return $"{risk}{reach} Equal risks share a rank.";
    }

    private Listing List()
    {
        Listing list = new Listing("The forecast list", ranking.Count, notes.File("risk")) { IsSearchable = true }
            .Count("Rank", row => ranking[row].Rank)
            .Key("Node", row => ranking[row].Id);
        if (isChance)
        {
            list.Chance("Risk", row => ranking[row].Risk);
        }
        else
        {
            list.Number("Score", row => ranking[row].Risk, score => Invariant($"{score:0.000}"));
        }
        if (Traced.Count > 0)
        {
            HashSet<int> traced = [.. Traced.Select(node => node.Node)];
            list.Flag("On record", row => traced.Contains(ranking[row].Node) ? "exposed" : "");
        }

        return list.Sentence("Why", row => ranking[row].Reason)
            .WithAttributes(notes.Attributes, row => ranking[row].Node);
    }
}
