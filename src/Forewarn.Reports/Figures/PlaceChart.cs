using OxyPlot;

namespace Forewarn.Reports;

/// <summary>A chart whose axes are coordinates, at the same scale both ways.</summary>
internal sealed class PlaceChart(Chart chart, MapFrame frame, (double X, double Y)?[] places)
{
    private const double Height = 280;

    public Chart Chart => chart;

    /// <summary>Null when none of the nodes has a place.</summary>
    public static PlaceChart? Around(string name, string title, NodeAttributes attributes, IEnumerable<int> nodes)
    {
        if (attributes.Places is not { } places)
        {
            return null;
        }

        bool degrees = attributes.PlacesAreDegrees;
        var margins = new OxyThickness(degrees ? 68 : 88, 0, 8, 46);
        (double X, double Y)?[] shown = [.. nodes.Select(node => places[node])];
        if (MapFrame.Around(shown, degrees, Chart.Aspect(Height, margins)) is not MapFrame frame)
        {
            return null;
        }

        Scale across = Side(degrees ? "Longitude" : "Easting", frame.West, frame.East);
        Scale up = Side(degrees ? "Latitude" : "Northing", frame.South, frame.North);
        return new PlaceChart(new Chart(name, title, across, up) { Height = Height, Margins = margins }, frame, places);
    }

    /// <summary>The marks of those nodes that have a place.</summary>
    public Mark[] At(IEnumerable<int> nodes) =>
        [.. nodes.Select(node => places[node]).OfType<(double, double)>().Select(frame.MarkAt)];

    private static Scale Side(string title, double min, double max) =>
        new(title.ToLowerInvariant(), title)
        {
            Min = min,
            Max = max,
            IsPlain = true,
        };
}
