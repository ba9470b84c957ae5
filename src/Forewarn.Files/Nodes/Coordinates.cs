using System.Globalization;

namespace Forewarn.Files;

/// <summary>Finds the coordinates among the attributes.</summary>
internal static class Coordinates
{
    /// <summary>Each node's place, if there are such columns. Their values are respelled with a decimal point, as in every table.</summary>
    public static ((double X, double Y)?[]? Places, bool AreDegrees, string?[][] Numeric) Read(
        List<(string Name, string?[] Values)> columns,
        List<string> warnings
    )
    {
        string?[]? east = AttributesFile.Named(columns, "longitude", "lon", "long", "lng"),
            north = AttributesFile.Named(columns, "latitude", "lat");
        bool namedDegrees = east is not null && north is not null;
        if (!namedDegrees)
        {
            (east, north) = (
                AttributesFile.Named(columns, "x", "easting", "xcoord", "coordx"),
                AttributesFile.Named(columns, "y", "northing", "ycoord", "coordy")
            );
        }

        if (east is null || north is null || east == north)
        {
            return (null, false, []);
        }

        // A comma is the decimal mark unless some value proves that it groups thousands.
        string[] texts = [.. east.Concat(north).OfType<string>()];
        char mark =
            texts.Count(text => NumberText.Parse(text, ',') is not null)
                >= texts.Count(text => NumberText.Parse(text, '.') is not null)
            && texts.Any(text => text.Contains(',', StringComparison.Ordinal))
                ? ','
                : '.';
        double?[] xs = Parse(east, mark),
            ys = Parse(north, mark);
        bool IsOnGlobe(int node) => Math.Abs(xs[node] ?? 0) <= 180 && Math.Abs(ys[node] ?? 0) <= 90;
        var places = new (double X, double Y)?[east.Length];
        List<string> unreadable = [];
        bool areDegrees =
            namedDegrees
            && 2 * Enumerable.Range(0, places.Length).Count(node => !IsOnGlobe(node)) < xs.Count(x => x is not null);
        for (int node = 0; node < places.Length; node++)
        {
            places[node] =
                xs[node] is double x && ys[node] is double y && (!areDegrees || IsOnGlobe(node)) ? (x, y) : null;
            if (
                places[node] is null
                && !(CellText.IsMissing(east[node] ?? "") && CellText.IsMissing(north[node] ?? ""))
            )
            {
                unreadable.Add($"{east[node]} {north[node]}");
            }
        }

        if (unreadable.Count > 0)
        {
            warnings.Add(
                $"The coordinates of {Words.Count(unreadable.Count, "node")} are incomplete, out of range or not decimal numbers, such as {CellText.Examples(unreadable)}. Those nodes are left off maps."
            );
        }

        string?[][] numeric = Array.FindAll([east, north], column =>
            Array.TrueForAll(column, text => text is null || NumberText.Parse(text, '.') is not null)
        );
        return Array.Exists(places, place => place is not null) ? (places, areDegrees, numeric) : (null, false, []);
    }

    private static double?[] Parse(string?[] texts, char mark)
    {
        double?[] numbers = Array.ConvertAll(texts, text => NumberText.Parse(text, mark));
        for (int node = 0; node < texts.Length; node++)
        {
            texts[node] = numbers[node]?.ToString(CultureInfo.InvariantCulture) ?? texts[node];
        }

        return numbers;
    }
}
