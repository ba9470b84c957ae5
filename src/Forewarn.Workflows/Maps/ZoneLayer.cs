using System.Text.Json;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Forewarn.Workflows;

/// <summary>
/// zones.geojson: for each radius, the whole area within that distance of any positive that has a place. The widest
/// comes first, so that a GIS draws the narrower ones over it. A grid is taken to be in metres.
/// </summary>
internal sealed class ZoneLayer
{
    public const string Name = "zones.geojson";

    private const double NarrowestKm = 0.01;
    private const double WidestKm = 1000;

    private readonly (double X, double Y)[] centres;
    private readonly IReadOnlyList<double> radiiKm;
    private readonly bool areDegrees;
    private readonly Crs? crs;

    /// <exception cref="ForewarnException">A radius is out of range.</exception>
    public ZoneLayer(IEnumerable<int> positives, IReadOnlyList<double> radiiKm, NodeAttributes attributes, Crs? crs)
    {
        CheckRadii(radiiKm);
        centres = [.. positives.Select(node => attributes.Places?[node]).OfType<(double, double)>()];
        areDegrees = attributes.PlacesAreDegrees;
        this.radiiKm = radiiKm;
        this.crs = crs;
    }

    /// <exception cref="ForewarnException">A radius is out of range.</exception>
    public static void CheckRadii(IEnumerable<double> radiiKm)
    {
        foreach (double km in radiiKm)
        {
            if (km is not (>= NarrowestKm and <= WidestKm))
            {
                throw new ForewarnException(
                    Invariant($"{Setting.Zones} takes radii in kilometres, from {NarrowestKm} to {WidestKm}, not {km}.")
                );
            }
        }
    }

    public void Write(Stream stream) => FeatureCollection.Write(stream, crs, WriteFeatures);

    private void WriteFeatures(Utf8JsonWriter json)
    {
        if (centres.Length == 0)
        {
            return;
        }

        foreach (double km in radiiKm.Distinct().OrderDescending())
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WriteStartObject("properties");
            json.WriteNumber("radius_km", km);
            json.WriteNumber("positives", centres.Length);
            json.WriteEndObject();
            WriteGeometry(json, ZoneShapes.Around(centres, 1000 * km, areDegrees));
            json.WriteEndObject();
        }
    }

    private static void WriteGeometry(Utf8JsonWriter json, Polygon[] polygons)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", "MultiPolygon");
        json.WriteStartArray("coordinates");
        foreach (Polygon polygon in polygons)
        {
            json.WriteStartArray();
            WriteRing(json, polygon.Shell, anticlockwise: true);
            foreach (LinearRing hole in polygon.Holes)
            {
                WriteRing(json, hole, anticlockwise: false);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteRing(Utf8JsonWriter json, LinearRing ring, bool anticlockwise)
    {
        Coordinate[] points = ring.Coordinates;
        json.WriteStartArray();
        foreach (Coordinate point in Orientation.IsCCW(points) == anticlockwise ? points : Enumerable.Reverse(points))
        {
            json.WriteStartArray();
            json.WriteNumberValue(point.X);
            json.WriteNumberValue(point.Y);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
