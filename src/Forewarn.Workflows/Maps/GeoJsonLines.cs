using System.Text.Json;
using Forewarn.Reports;
using NetTopologySuite.Geometries;

namespace Forewarn.Workflows;

/// <summary>Gathers the lines and the polygons' rings of a GeoJSON file, and says where it is broken.</summary>
internal sealed class GeoJsonLines
{
    private readonly string path;
    private int featureNumber;

    /// <exception cref="ForewarnException">The JSON is not GeoJSON.</exception>
    public GeoJsonLines(string path, JsonElement root)
    {
        this.path = path;
        AddObject(root);
    }

    public List<Coordinate[]> Lines { get; } = [];

    private void AddObject(JsonElement item)
    {
        string type = Member(item, "type").ToString();
        switch (type)
        {
            case "FeatureCollection":
                foreach (JsonElement feature in Items(Member(item, "features")))
                {
                    featureNumber++;
                    AddObject(feature);
                }

                break;
            case "Feature":
                if (Member(item, "geometry") is { ValueKind: not JsonValueKind.Null } geometry)
                {
                    AddObject(geometry);
                }

                break;
            case "GeometryCollection":
                foreach (JsonElement part in Items(Member(item, "geometries")))
                {
                    AddObject(part);
                }

                break;
            case "LineString":
                AddLines(Member(item, "coordinates"), depth: 0);
                break;
            case "MultiLineString" or "Polygon":
                AddLines(Member(item, "coordinates"), depth: 1);
                break;
            case "MultiPolygon":
                AddLines(Member(item, "coordinates"), depth: 2);
                break;
            case "Point" or "MultiPoint":
                break;
            case "Topology":
                throw Broken("it is TopoJSON");
            default:
                throw Broken($"'{Wording.Cut(type, 40)}' is not one of its types");
        }
    }

    /// <summary>Adds the lines that lie within this many levels of arrays.</summary>
    private void AddLines(JsonElement coordinates, int depth)
    {
        if (depth > 0)
        {
            foreach (JsonElement inner in Items(coordinates))
            {
                AddLines(inner, depth - 1);
            }

            return;
        }

        Coordinate[] line = [.. Items(coordinates).Select(Position)];
        if (line.Length > 1)
        {
            Lines.Add(line);
        }
    }

    private Coordinate Position(JsonElement position)
    {
        if (position.ValueKind != JsonValueKind.Array || position.GetArrayLength() < 2)
        {
            throw Broken("a position is not a pair of numbers");
        }

        return new(Number(position[0]), Number(position[1]));
    }

    private double Number(JsonElement value)
    {
        // No grid on Earth comes near this.
        const double Largest = 1e10;
        if (value.ValueKind != JsonValueKind.Number || !(Math.Abs(value.GetDouble()) < Largest))
        {
            throw Broken($"'{Wording.Cut(value.GetRawText(), 40)}' is not a coordinate");
        }

        return value.GetDouble();
    }

    private JsonElement Member(JsonElement item, string name)
    {
        if (item.ValueKind != JsonValueKind.Object || !item.TryGetProperty(name, out JsonElement member))
        {
            throw Broken($"\"{name}\" is missing");
        }

        return member;
    }

    private JsonElement.ArrayEnumerator Items(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
        {
            throw Broken("a list is expected where there is none");
        }

        return list.EnumerateArray();
    }

    private ForewarnException Broken(string fault)
    {
        string where = featureNumber > 0 ? Invariant($"in feature {featureNumber}, ") : "";
        return Boundaries.Unusable(path, $"is not GeoJSON: {where}{fault}");
    }
}
