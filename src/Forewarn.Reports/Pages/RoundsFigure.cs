namespace Forewarn.Reports;

/// <summary>A small map to print: the cases, and each team's round of tomorrow.</summary>
internal static class RoundsFigure
{
    private const int MostTeamsApart = 6;

    /// <summary>Null without places.</summary>
    public static Figure? Of(Investigation investigation, VisitPlan plan)
    {
        Stop[] stops = plan.Tomorrow;
        int[] cases = investigation.Evidence.Cases;
        int[] visited = [.. stops.Select(stop => stop.Visit.Node)];
        NodeAttributes attributes = investigation.Population.Attributes;
        if (
            PlaceChart.Around("rounds", "Cases, and tomorrow's rounds", attributes, [.. cases, .. visited])
            is not PlaceChart map
        )
        {
            return null;
        }

        Chart chart = map.Chart.Dots("Cases", SeriesStyle.IndexCase.Sized(cases.Length > 50 ? 2 : 4), map.At(cases));
        if (plan.Options.Teams > MostTeamsApart)
        {
            return chart.Dots("Visits", SeriesStyle.Main, map.At(visited)).Draw("");
        }

        foreach (IGrouping<int, Stop> round in stops.GroupBy(stop => stop.Team))
        {
            chart.Joined(
                $"Team {round.Key}",
                SeriesStyle.Distinct(round.Key - 1),
                map.At(round.Select(stop => stop.Visit.Node))
            );
        }

        return chart.Draw("Lines join the stops in order, and are not roads.");
    }
}
