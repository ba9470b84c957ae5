namespace Forewarn.Reports;

/// <summary>The report for an outbreak team: three answers, the list, and what lies behind it.</summary>
internal sealed class AssessmentPage(Assessment assessment, RunNotes notes)
{
    private const int Named = 8;

    private readonly IReadOnlyList<RankedNode> ranking = assessment.Ranking;
    private readonly History history = assessment.History;
    private readonly bool isChance = assessment.Method.GivesProbabilities;

    public Page Build()
    {
        var page = new Page(
            "Outbreak assessment",
            $"Who to check after the outbreak at {Wording.Names(assessment.IndexCases)}",
            $"A forecast from the past contacts of {Words.Count(history.KnownNodeCount, "node")}. It shows where to look first; it does not show who is infected.");
        page.Answers.AddRange(Who(), When(), Trust());
        if (ranking.Count > 0)
        {
            page.Add("list", "The forecast list", new Prose(Meaning()), List());
            page.Add("routes", "Likely routes", new Gallery(RouteFigure.Draw(assessment, notes.Attributes)));
            page.Add("effort", "How many to check", YieldFigures.Draw(assessment));
            page.Add("where", "Where the risk lies", [.. new RiskPlaces(assessment, notes).Blocks()]);
        }

        page.Add("record", "Track record", [.. TrackRecordFigures.Blocks(assessment)]);
        return page;
    }

    private Answer Who()
    {
        const string Question = "Who to check first";
        if (ranking.Count == 0)
        {
            return new(Question, "The forecast can list no one", "That does not mean that nobody is at risk. The warnings say why, and what to try.");
        }

        RankedNode[] first = [.. ranking.Take(Named)];
        int tied = ranking.Skip(first.Length).TakeWhile(node => node.Rank == first[^1].Rank).Count();
        ShortlistEntry[] entries = [.. first.Select(node => new ShortlistEntry(node.Id, notes.Attributes.Describe(node.Node), isChance ? Wording.Chance(node.Risk) : $"rank {Wording.Count(node.Rank)}"))];
        return new(
            Question,
            "",
            $"{(first.Length < ranking.Count ? $"The first {first.Length} of {Wording.Count(ranking.Count)} listed nodes." : "These are all the listed nodes.")}"
            + (tied > 0 ? $" Another {Wording.Count(tied)} {(tied == 1 ? "has" : "have")} the same risk as the last one shown." : "")
            + (isChance ? " Risk is the chance that a simulated outbreak reaches the node." : ""))
        {
            Lists = [new("Highest forecast risk", "list", IsRecorded: false, entries)],
        };
    }

    private Answer When() => new(
        "For what period",
        Wording.Capital(Wording.Period(history.ForecastStart, history.ForecastEnd)),
        $"The contacts of this period are not in the forecast. It rests on those from {Wording.Period(history)}.");

    private Answer Trust()
    {
        const string Question = "How far to trust the list";
        return assessment.TrackRecord is TrackRecord record
            ? new(Question, $"In a test, {Wording.Amount(record.InfectedInTop)} of the first {Wording.Count(record.Top)} were infected, against {Wording.Amount(record.InfectedAtRandom)} picked at random", assessment.Trust)
            : new(Question, "Untested on these data", assessment.Trust, "Treat the order as a guide, and do not rule out nodes that are low on the list or missing from it.");
    }

    private string Meaning() =>
        (isChance
            ? $"Risk is the forecast chance that a node is reached by an outbreak that {Wording.Spread(assessment.Options.Outbreak)}. A real disease may spread more or less readily, so rely on the order more than on the percentage."
            : $"The method '{assessment.Method.Name}' only puts nodes in order: its score is not a chance.")
        + (assessment.Method == ForecastMethods.Loyalty ? " This is the loyalty method, which lists only the nodes that the replay reaches; others can be infected too." : "")
        + " Equal risks share a rank.";

    private Listing List()
    {
        Listing list = new Listing("The forecast list", ranking.Count, notes.File("risk")) { IsSearchable = true }
            .Count("Rank", row => ranking[row].Rank)
            .Key("Node", row => ranking[row].Id);
        _ = isChance ? list.Chance("Risk", row => ranking[row].Risk) : list.Number("Score", row => ranking[row].Risk, score => Invariant($"{score:0.000}"));
        return list.Sentence("Why", row => ranking[row].Reason).WithAttributes(notes.Attributes, row => ranking[row].Node);
    }
}
