using static Forewarn.Reports.InvestigationWording;

namespace Forewarn.Reports;

/// <summary>The report for an outbreak team: four answers, the list, the map, and what lies behind them.</summary>
internal sealed class InvestigationPage(
    Investigation investigation,
    ControlZones zones,
    IReadOnlyList<(double X, double Y)[]> boundaries,
    RunNotes notes
)
{
    private const int NamedToVisit = 8;
    private const int NamedSources = 3;
    private const int MostListed = 1000;
    private const int MostInZone = 300;

    private readonly RiskEstimate risks = investigation.Risks;
    private readonly NodeIds ids = investigation.Nodes;
    private readonly StepClock clock = investigation.Clock;
    private readonly Evidence evidence = investigation.Model.Evidence;

    private string AheadLabel => InvestigationMap.AheadLabel(clock);

    public Page Build()
    {
        string[] cases = [.. evidence.Cases.Select(node => ids[node])];
        int negatives = investigation.Facts.Results.Count(result => !result.IsPositive);
        var page = new Page(
            "Outbreak investigation",
            $"The outbreak at {Wording.Nodes(cases)}, as of {When(investigation.Options.Today)}",
            $"From {Words.Count(cases.Length, "case")} and {Words.Count(negatives, "negative result")} among "
                + $"{Words.Count(investigation.Model.KnownNodes.Length, "node")}. {Coverage(investigation)}"
        );
        page.Answers.AddRange(Whom(), Source(), HowMany(), HowFar());
        page.Add("map", "Map", InvestigationMap.Of(investigation, zones, boundaries));
        page.Add("zones", "Visits by zone", [.. ZoneLists()]);
        page.Add(
            "list",
            $"Whom to visit{Unsettled(investigation)}",
            new Prose(
                "Risk now is the chance that a node is infected today, given the results so far. The chain "
                    + "is the likeliest "
                    + "way, of what may be many. Only the steps marked \"on record\" are facts; the others "
                    + "are supposed."
            ),
            List("Whom to visit", investigation.Ranking, MostListed)
        );
        page.Add(
            "sources",
            investigation.Diagnostics.IsSourceSettled ? "Where it came from" : "Where it came from [not settled]",
            Sources(),
            new Prose("The likeliest chain to each case:"),
            CaseChains()
        );
        page.Add(
            "outlook",
            "Outlook",
            new Prose(Growth(investigation)),
            new Gallery(InvestigationFigures.Cases(investigation), InvestigationFigures.Outlook(investigation))
        );
        page.Add(
            "learned",
            "How it spreads",
            new Bullets(
                $"Learned from the cases, with 90% ranges{Unsettled(investigation)}",
                [.. Learned(investigation)]
            )
        );
        page.Add(
            "record",
            "Track record",
            [.. Trust(investigation).Select(sentence => new Prose(sentence)), TrackRecord()]
        );
        return page;
    }

    private Answer Whom()
    {
        ShortlistEntry Entry(int node) =>
            new(ids[node], notes.Attributes.Describe(node), Wording.Chance(risks.Now[node]));
        int[] outside = zones.HighRisksOutside;
        string missed =
            outside.Length == 0
                ? ""
                : $"Outside every zone, {Words.Count(outside.Length, "node")} at a risk of "
                    + $"{Wording.Percent(ControlZones.HighRisk)} "
                    + $"or more would be missed: {Wording.Names([.. outside.Select(node => ids[node])])}.";
        return new Answer(
            "Whom to visit today",
            investigation.Ranking.Length == 0 ? "Every node is a case" : "",
            missed
        )
        {
            Lists =
            [
                new(
                    $"The highest chances of being infected now{Unsettled(investigation)}",
                    "list",
                    IsRecorded: false,
                    [.. investigation.Ranking.Take(NamedToVisit).Select(Entry)]
                ),
            ],
        };
    }

    private Answer Source()
    {
        string Named(LikelySource source) =>
            $"{Wording.Nodes([ids[source.Node]])} "
            + $"({(evidence[source.Node].IsCase ? "a case, " : "")}{Wording.Chance(source.Probability)})";
        if (!investigation.Diagnostics.IsSourceSettled)
        {
            string[] named = [.. investigation.Sources.Take(NamedSources).Select(source => ids[source.Node])];
            string detail = $"Independent runs name different sources, such as {Wording.Nodes(named)}.";
            return new Answer("Where it came from", "Not settled", detail);
        }

        LikelySource first = investigation.Sources[0];
        string[] others = [.. investigation.Sources.Take(1..NamedSources).Select(Named)];
        return new Answer(
            "Where it came from",
            $"{(first.Probability >= 0.5 ? "Probably" : "Perhaps")} {Named(first)}",
            $"If so, it began about {When(first.Likeliest)} ({Wording.Span(first.Earliest, first.Latest)})."
                + (others.Length > 0 ? $" Next come {Wording.Names(others)}." : "")
        );
    }

    private Answer HowMany()
    {
        Interval now = investigation.Forecast.Infected[clock.Today];
        string route =
            evidence.Cases.Length > 1 && Verdict(investigation.Learned) is var (words, _) ? $" {words} so far." : "";
        return new Answer(
            "How many are infected",
            $"About {Wording.Count(now.Median)} so far, of which {Wording.Count(evidence.Cases.Length)} found{Unsettled(investigation)}",
            $"The 90% range is {Range(now)}. {InvestigationWording.Outlook(investigation)}{route}",
            Growth(investigation)
        );
    }

    private Answer HowFar()
    {
        string headline = investigation switch
        {
            { OutbreakRecord: OutbreakRecord past } =>
                $"The last list's first {past.Top} held {past.InTop} of {Words.Count(past.NewCases, "new case")}",
            { HiddenRecord: HiddenRecord record } =>
                $"In a test, {Words.Amount(record.Investigation.InTop)} of the first {HiddenScore.Top} were infected, "
                    + $"against {Words.Amount(record.Tracing.InTop)} by tracing",
            _ => "Untested on these data",
        };
        string unsettled = investigation.Diagnostics.IsSettled
            ? ""
            : "The inference has not settled: see the warnings.";
        return new Answer("How far to trust it", headline, [.. Trust(investigation), unsettled]);
    }

    private Gallery? TrackRecord() =>
        investigation.HiddenRecord is HiddenRecord record
            ? new Gallery(InvestigationFigures.AgainstTracing(record))
            : null;

    private IEnumerable<Block> ZoneLists()
    {
        if (zones.RadiiKm.Length == 0)
        {
            yield break;
        }

        int[] outside = zones.HighRisksOutside;
        string threshold = Wording.Percent(ControlZones.HighRisk);
        yield return new Prose(
            outside.Length == 0
                ? $"No node outside the zones has a risk of {threshold} or more."
                : $"A team that kept to the zones would miss {Words.Count(outside.Length, "node")} at a risk "
                    + $"of {threshold} or more."
        );
        if (outside.Length > 0)
        {
            yield return List("High risks outside every zone", outside, MostInZone);
        }

        ILookup<double?, int> byZone = investigation.Ranking.ToLookup(zones.Of);
        foreach (double km in zones.RadiiKm.Where(km => byZone.Contains(km)))
        {
            string beyond = km == zones.RadiiKm[0] ? "" : ", but in no narrower zone";
            string title = Invariant($"Within {km} km of a case{beyond}");
            int[] inZone = [.. byZone[km]];
            yield return new Prose($"{title}: {Words.Count(inZone.Length, "node")}.");
            yield return List(title, inZone, MostInZone);
        }
    }

    private Listing List(string title, int[] nodes, int mostRows)
    {
        Listing list = new Listing(title, nodes.Length, notes.File("risk")) { IsSearchable = true, MostRows = mostRows }
            .Key("Node", row => ids[nodes[row]])
            .Chance("Risk now", row => risks.Now[nodes[row]])
            .Chance(AheadLabel, row => risks.Ahead[nodes[row]])
            .Chance("Confirmed by then", row => risks.Confirmed[nodes[row]])
            .Sentence("Why", row => investigation.Reasons.Of(nodes[row]))
            .Sentence("Likeliest chain", row => investigation.Reasons.ChainOf(nodes[row]));
        if (investigation.Model.Local is not null)
        {
            list.Number(
                "Km to a case",
                row => investigation.Nearest.Of(nodes[row])?.Km,
                km => Invariant($"{km:#,0.0}")
            );
        }

        if ((notes.Attributes.Types ?? notes.Attributes.Regions) is not null)
        {
            list.Text("What and where", row => notes.Attributes.Describe(nodes[row]));
        }

        return list;
    }

    private Listing Sources()
    {
        LikelySource[] sources = investigation.Sources;
        return new Listing("Likely sources", sources.Length, notes.File("sources")) { MostRows = Listing.ShortRows / 2 }
            .Key("Node", row => ids[sources[row].Node])
            .Chance("Probability", row => sources[row].Probability)
            .Text("Result", row => ResultOf(evidence[sources[row].Node]))
            .Time("Began about", row => sources[row].Likeliest)
            .Text("90% interval", row => Wording.Span(sources[row].Earliest, sources[row].Latest));
    }

    private Listing CaseChains()
    {
        int[] cases = [.. evidence.Cases.OrderBy(node => evidence[node].Confirmed)];
        return new Listing("How each case was likeliest infected", cases.Length, notes.File("chains"))
        {
            IsSearchable = cases.Length > Listing.ShortRows,
            MostRows = MostListed,
        }
            .Key("Case", row => ids[cases[row]])
            .Time("Found", row => clock.At(evidence[cases[row]].Confirmed))
            .Sentence("Likeliest chain", row => investigation.Reasons.ChainOf(cases[row]));
    }
}
