using System.Globalization;

namespace Forewarn.Reports;

/// <summary>The size of a network over time, its degrees and its seasons.</summary>
internal static class NetworkFigures
{
    private const int MostSnapshots = 200;

    public static Figure Size(History history)
    {
        Snapshot[] shown = Thinning.Evenly(history.Snapshots, MostSnapshots);
        return new Chart(
            "size",
            "Size of each snapshot",
            Scale.Time("start", "Start of the snapshot", history.Latest.Start.IsDate),
            Scale.Count("count", "Number")
        )
            .Joined(
                "Links",
                SeriesStyle.Main,
                shown.Select(snapshot => new Mark(snapshot.Start.Value, snapshot.LinkCount))
            )
            .Joined(
                "Active nodes",
                SeriesStyle.Distinct(1),
                shown.Select(snapshot => new Mark(snapshot.Start.Value, snapshot.NodeCount))
            )
            .Draw(
                "A steep rise or fall means that the past is a poorer guide to the next period, "
                    + "or that records are missing."
            );
    }

    public static Figure Degrees(Description description, LinkDirection side)
    {
        History history = description.History;
        var (name, degree, partners) = side switch
        {
            _ when history.IsUndirected => ("degree", "Degree", "partners"),
            LinkDirection.In => ("in_degree", "In-degree", "suppliers"),
            _ => ("out_degree", "Out-degree", "recipients"),
        };
        ILookup<int, DegreeCount> counts = description
            .Degrees.Where(count => count.Direction == side)
            .ToLookup(count => count.Snapshot);
        var chart = new Chart(
            name,
            $"Number of {partners} per node",
            Scale.Log("degree", $"{degree} k"),
            Scale.Log("share", "Share of nodes")
        );
        string thinned = SnapshotSeries.Each(
            [.. counts],
            group => group.Key,
            (group, label, style) => chart.Dots(label, style, DegreeBins.Distribution(group))
        );
        return chart.Draw(
            $"A long, straight tail means that a few nodes have very many {partners}. "
                + "Snapshots that lie on top of each other have the same structure. "
                + $"High degrees are pooled, and shown per unit of degree.{thinned}",
            $"No node in focus has {partners}."
        );
    }

    public static Figure Seasons(Description description)
    {
        var months = new Scale("month", "Month")
        {
            Names = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames[..12],
        };
        var chart = new Chart("seasonality", "Links in each month", months, Scale.Count("links", "Distinct links"));
        var all = description.Months.Where(month => month.IsWhole).GroupBy(month => month.Month.Year).ToArray();
        var years = all.TakeLast(SnapshotSeries.Most).ToArray();
        foreach (var (index, year) in years.Index())
        {
            chart.Joined(
                Invariant($"{year.Key}"),
                SeriesStyle.InOrder(index, years.Length),
                year.Select(month => new Mark(month.Month.Month - 1, month.Links))
            );
        }

        return chart.Draw(
            "Lines that rise and fall together show a yearly season, which a window of one year evens out. "
                + "Months that are only partly covered are left out."
                + (years.Length < all.Length ? $" These are the last {years.Length} years." : ""),
            description.History.Latest.Start.IsDate
                ? "The snapshots cover no whole calendar month, so there are no seasons to show."
                : "The times are plain numbers, not dates, so there are no months to show."
        );
    }
}
