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
    private readonly int top = assessment.Ranking.Count switch
    {
        >= 500 => 100,
        >= 100 => 25,
        int listed => Math.Min(listed, 10),
    };

    public IEnumerable<Block> Blocks()
    {
        List<GroupTotal>? regions = Totals(attributes.Regions);
        List<GroupTotal>? types = Totals(attributes.Types);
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
        string reading = summed
            ? $"Each bar adds up the risks of the listed nodes of one {kind}, "
                + "so it grows with their number as well as their risk."
            : $"Each bar counts the nodes of one {kind} at the top of the list.";
        string cut = $"These are the first {shown.Length} of {Wording.Count(groups.Count)}.";
        IEnumerable<Mark> bars = shown.Select((group, row) => new Mark(summed ? group.Expected : group.InTop, row));
        var names = new Scale(kind, "") { Names = [.. shown.Select(NameOf)] };
        return new Chart($"risk_by_{kind}", $"Risk by {kind}", amount, names)
            .Bars(" listed nodes", SeriesStyle.Main, bars)
            .Draw(Wording.Sentences(reading, shown.Length < groups.Count ? cut : null));
    }

    private Figure? Map()
    {
        const string Name = "map";
        const string Title = "Map of the top of the list";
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
            nodes.Select(node => places[node]).OfType<(double, double)>().Select(frame.MarkAt);

        int[] ranked = [.. ranking.Take(5 * top).Select(node => node.Node)];
        IEnumerable<int> exposed = traced.Take(MostTraced).Select(node => node.Node);
        Scale across = Side(degrees ? "Longitude" : "Easting", frame.West, frame.East);
        Scale up = Side(degrees ? "Latitude" : "Northing", frame.South, frame.North);
        return new Chart(Name, Title, across, up) { Height = Height, Margins = margins }
            .Dots("Other nodes", SeriesStyle.Faint.Sized(1.4), frame.Backdrop)
            .Dots($"Next {ranked.Length - top}", SeriesStyle.Light.Sized(1.9), At(ranked[top..]))
            .Dots($"First {top}", SeriesStyle.Main.Sized(3.2), At(ranked[..top]))
            .Dots("Exposed on record", SeriesStyle.Recorded.Sized(3.2), At(exposed))
            .Dots("Index case", SeriesStyle.IndexCase, At(assessment.IndexNodes))
            .Draw(MapCaption(unplaced: ranked[..top].Count(node => places[node] is null)));
    }

    private static Scale Side(string title, double low, double high) =>
        new(title.ToLowerInvariant(), title)
        {
            Min = low,
            Max = high,
            IsPlain = true,
        };

    private string MapCaption(int unplaced) =>
        Wording.Sentences(
            "Dark blue dots have the highest forecast risk.",
            "The grey dots are thinned, and only sketch where the others lie.",
            traced.Count > MostTraced
                ? $"Triangles are the nearest {MostTraced} of the nodes exposed on record."
                : null,
            unplaced > 0 ? $"Coordinates are missing for {unplaced} of the first {top}." : null,
            notes.Files.Contains("risk.geojson") ? "Open risk.geojson in QGIS for a full map." : null
        );
}
