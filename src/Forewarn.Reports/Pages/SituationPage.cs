using static Forewarn.Reports.InvestigationWording;

namespace Forewarn.Reports;

/// <summary>The day's situation on one printed page.</summary>
internal static class SituationPage
{
    private const int MostVisits = 12;
    private const int MostGroups = 5;

    public static string Html(Investigation investigation, VisitPlan plan, bool isSynthetic)
    {
        StepClock clock = investigation.Clock;
        Evidence evidence = investigation.Evidence;
        int week = investigation.Model.Priors.Week;
        int Since(int steps) => evidence.Cases.Count(node => evidence[node].Confirmed > clock.Today - steps);
        int[] waiting = Array.FindAll(evidence.Cases, node => evidence[node].IsStanding(clock.Today));
        var page = new Page(
            "Situation report",
            When(investigation.Options.Today),
            (isSynthetic ? "These data are synthetic. " : "") + Infected(investigation)
        )
        {
            IsOnePage = true,
        };
        page.Answers.AddRange(
            new Answer(
                "New cases",
                $"{Since(1)} today",
                $"{Since(week)} in the last {Length(clock, week)}, and {Since(2 * week) - Since(week)} in those before. {Words.Count(evidence.Suspects.Length, "suspect")} open."
            ),
            new Answer(
                "Forecast",
                $"{About(investigation.Forecast.ConfirmedAhead)} more",
                $"Cases confirmed by {When(clock.At(clock.Last))}, with the 90% range{Unsettled(investigation)}."
            ),
            new Answer("Is it shrinking?", Direction(investigation), Growth(investigation)),
            new Answer(
                "Culls waiting",
                Words.Whole(waiting.Length),
                waiting.Length == 0
                    ? ""
                    : $"Not listed as culled: {Wording.Nodes([.. waiting.Select(node => investigation.Nodes[node])])}."
            )
        );
        NodeAttributes attributes = investigation.Population.Attributes;
        page.Add(
            "cases",
            "Cases",
            new Gallery(InvestigationFigures.Cases(investigation), RoundsFigure.Of(investigation, plan)),
            ByGroup("type", attributes.Types, evidence),
            ByGroup("region", attributes.Regions, evidence)
        );
        page.Add(
            "visits",
            "Tomorrow's visits",
            plan.Tomorrow.Length == 0
                ? new Prose("Nothing is worth a visit.")
                : PlanPage.Visits(investigation, plan, "Tomorrow's visits", plan.Tomorrow, null, MostVisits),
            new Prose($"{PlanWording.Zones(investigation, plan)} {PlanWording.Freedom(investigation, plan)}")
        );
        return Markup.Render(page);
    }

    private static Prose? ByGroup(string kind, string?[]? groups, Evidence evidence)
    {
        if (groups is null)
        {
            return null;
        }

        KeyValuePair<string, int>[] counts =
        [
            .. evidence.Cases.CountBy(node => groups[node] ?? "not given").OrderByDescending(each => each.Value),
        ];
        IEnumerable<string> named = counts.Take(MostGroups).Select(each => $"{each.Key} {Words.Whole(each.Value)}");
        string others =
            counts.Length > MostGroups
                ? $", others {Words.Whole(counts.Skip(MostGroups).Sum(each => each.Value))}"
                : "";
        return new Prose($"Cases by {kind}: {string.Join(", ", named)}{others}.");
    }
}
