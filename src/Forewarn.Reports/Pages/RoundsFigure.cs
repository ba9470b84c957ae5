using OxyPlot;

namespace Forewarn.Reports;

/// <summary>A small map to print: the cases, and each team's round of tomorrow.</summary>
internal static class RoundsFigure
{
    private const double Height = 280;
    private const int MostTeamsApart = 6;

    /// <summary>Null without places.</summary>
    public static Figure? Of(Investigation investigation, VisitPlan plan)
    {
        NodeAttributes attributes = investigation.Population.Attributes;
        if (attributes.Places is not { } places)
        {
            return null;
        }

        Stop[] stops = plan.Tomorrow;
        int[] cases = investigation.Evidence.Cases;
        bool degrees = attributes.PlacesAreDegrees;
        var margins = new OxyThickness(degrees ? 68 : 88, 0, 8, 46);
        (double X, double Y)?[] shown =
        [
            .. cases.Concat(stops.Select(stop => stop.Visit.Node)).Select(node => places[node]),
        ];
        if (MapFrame.Around(shown, degrees, Chart.Aspect(Height, margins)) is not MapFrame frame)
        {
            return null;
        }

        Mark[] At(IEnumerable<int> nodes) =>
            [.. nodes.Select(node => places[node]).OfType<(double, double)>().Select(frame.MarkAt)];

        Scale Side(string title, double min, double max) =>
            new(title.ToLowerInvariant(), title)
            {
                Min = min,
                Max = max,
                IsPlain = true,
            };
        Chart chart = new Chart(
            "rounds",
            "Cases, and tomorrow's rounds",
            Side(degrees ? "Longitude" : "Easting", frame.West, frame.East),
            Side(degrees ? "Latitude" : "Northing", frame.South, frame.North)
        )
        {
            Height = Height,
            Margins = margins,
        }.Dots("Cases", SeriesStyle.IndexCase.Sized(cases.Length > 50 ? 2 : 4), At(cases));
        if (plan.Options.Teams > MostTeamsApart)
        {
            return chart.Dots("Visits", SeriesStyle.Main, At(stops.Select(stop => stop.Visit.Node))).Draw("");
        }

        foreach (IGrouping<int, Stop> round in stops.GroupBy(stop => stop.Team))
        {
            chart.Joined(
                $"Team {round.Key}",
                SeriesStyle.Distinct(round.Key - 1),
                At(round.Select(stop => stop.Visit.Node))
            );
        }

        return chart.Draw("Lines join the stops in order, and are not roads.");
    }
}
