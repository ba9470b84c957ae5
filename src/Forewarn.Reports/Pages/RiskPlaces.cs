using OxyPlot;

namespace Forewarn.Reports;

/// <summary>The map of an assessment and its totals by region and type, as far as the attributes allow.</summary>
internal sealed class RiskPlaces(Assessment assessment, IReadOnlyList<TracedNode> traced, RunNotes notes)
{
    private const int MostBars = 12;
    private const int MostGroups = 200;
    private const int MostTraced = 300;

    private readonly NodeAttributes attributes = notes.Attributes;
    private readonly IReadOnlyList<RankedNode> ranking = assessment.Ranking;

    // About a tenth of a short list, so that the top still stands out.
    private readonly int top = Math.Min(
        assessment.Ranking.Count,
        assessment.Ranking.Count >= 500 ? 100
            : assessment.Ranking.Count >= 100 ? 25
            : 10
    );

    public IEnumerable<Block> Blocks()
    {
        List<GroupTotal>? regions = Totals(attributes.Regions),
            types = Totals(attributes.Types);
        Figure?[] figures = [Map(), Bars("region", regions), Bars("type", types)];
        if (Array.Exists(figures, figure => figure is not null))
        {
            yield return new Gallery(figures);
        }

        if (regions is not null)
        {
            yield return Table("Region", regions);
        }

        if (types is not null)
        {
            yield return Table("Type", types);
        }
    }

    private static string NameOf(GroupTotal group) => group.Name ?? "(not given)";

    private List<GroupTotal>? Totals(string?[]? values) => values is null ? null : GroupTotal.Of(ranking, values, top);

    private Listing Table(string heading, List<GroupTotal> groups)
    {
        Listing table = new Listing(
            $"Totals by {heading.ToLowerInvariant()}",
            groups.Count,
            notes.File("risk") is string file ? $"{file}, node by node" : null
        )
        {
            IsSearchable = groups.Count > Listing.ShortRows,
            MostRows = MostGroups,
        }
            .Key(heading, row => NameOf(groups[row]))
            .Count("Listed nodes", row => groups[row].Listed)
            .Count($"Among the first {top}", row => groups[row].InTop);
        return assessment.Method.GivesProbabilities
            ? table
                .Number("Expected infections", row => groups[row].Expected, Words.Amount)
                .Chance("Mean risk", row => groups[row].Expected / groups[row].Listed)
            : table;
    }

    private Figure? Bars(string kind, List<GroupTotal>? groups)
    {
        if (groups is null)
        {
            return null;
        }

        bool summed = assessment.Method.GivesProbabilities;
        GroupTotal[] shown =
        [
            .. (summed ? groups.AsEnumerable() : groups.OrderByDescending(group => group.InTop)).Take(MostBars),
        ];
        Scale amount = summed
            ? new("expected_infections", "Expected infections") { Min = 0 }
            : Scale.Count("nodes", $"Nodes among the first {top}");
        return new Chart(
            $"risk_by_{kind}",
            $"Risk by {kind}",
            amount,
            new(kind, "") { Names = [.. shown.Select(NameOf)] }
        )
            .Bars(
                " listed nodes",
                SeriesStyle.Main,
                shown.Select((group, row) => new Mark(summed ? group.Expected : group.InTop, row))
            )
            .Draw(
                (
                    summed
                        ? $"Each bar adds up the risks of the listed nodes of one {kind}, so it grows with their number as well as their risk."
                        : $"Each bar counts the nodes of one {kind} at the top of the list."
                )
                    + (
                        shown.Length < groups.Count
                            ? $" These are the first {shown.Length} of {Wording.Count(groups.Count)}."
                            : ""
                    )
            );
    }

    private Figure? Map()
    {
        const string Name = "map",
            Title = "Map of the top of the list";
        const double Height = 400;
        if (attributes.Places is not { } places)
        {
            return null;
        }

        bool degrees = attributes.PlacesAreDegrees;
        var margins = new OxyThickness(degrees ? 68 : 88, 0, 8, 46);
        if (MapFrame.Around(places, degrees, Chart.Aspect(Height, margins)) is not MapFrame frame)
        {
            return Figure.Absent(Name, Title, "No node in the contacts has coordinates in the attributes table.");
        }

        IEnumerable<Mark> At(IEnumerable<int> nodes) =>
            nodes
                .Where(node => places[node] is not null)
                .Select(node => new Mark(places[node]!.Value.X, places[node]!.Value.Y));
        Scale Side(string title, double low, double high) =>
            new(title.ToLowerInvariant(), title)
            {
                Min = low,
                Max = high,
                IsPlain = true,
            };

        int next = Math.Min(5 * top, ranking.Count),
            unplaced = ranking.Take(top).Count(node => places[node.Node] is null);
        return new Chart(
            Name,
            Title,
            Side(degrees ? "Longitude" : "Easting", frame.West, frame.East),
            Side(degrees ? "Latitude" : "Northing", frame.South, frame.North)
        )
        {
            Height = Height,
            Margins = margins,
        }
            .Dots("Other nodes", SeriesStyle.Faint with { Size = 1.4 }, frame.Backdrop)
            .Dots(
                $"Next {next - top}",
                SeriesStyle.Light with
                {
                    Size = 1.9,
                },
                At(ranking.Take(next).Skip(top).Select(node => node.Node))
            )
            .Dots($"First {top}", SeriesStyle.Main with { Size = 3.2 }, At(ranking.Take(top).Select(node => node.Node)))
            .Dots(
                "Exposed on record",
                SeriesStyle.Recorded with
                {
                    Size = 3.2,
                },
                At(traced.Take(MostTraced).Select(node => node.Node))
            )
            .Dots("Index case", SeriesStyle.IndexCase, At(assessment.IndexNodes))
            .Draw(
                "Dark blue dots have the highest forecast risk. The grey dots are thinned, and only sketch where the others lie."
                    + (
                        traced.Count > MostTraced
                            ? $" Triangles are the nearest {MostTraced} of the nodes exposed on record."
                            : ""
                    )
                    + (unplaced > 0 ? $" Coordinates are missing for {unplaced} of the first {top}." : "")
                    + (notes.Files.Contains("risk.geojson") ? " Open risk.geojson in QGIS for a full map." : "")
            );
    }
}
