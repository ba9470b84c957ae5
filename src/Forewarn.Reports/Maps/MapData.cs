using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace Forewarn.Reports;

/// <summary>What map.js draws: JSON with an array for each property of the nodes that have a place.</summary>
internal sealed class MapData
{
    /// <summary>How many have details, of the tested nodes and of the highest risks of each kind.</summary>
    public const int MostDetailed = 2000;

    private const int LongestDetails = 600;
    private const double SmallestRisk = 1e-6;

    private readonly OutbreakMap map;
    private readonly (double X, double Y)?[] places;
    private readonly int[] placed;

    public MapData(OutbreakMap map)
    {
        this.map = map;
        places = map.Attributes.Places ?? [];
        placed = [.. Enumerable.Range(0, places.Length).Where(node => places[node] is not null)];
    }

    public int PlacedCount => placed.Length;

    public int UnplacedCount => map.Nodes.Count - placed.Length;

    /// <summary>The JSON, gzipped and in Base64, which also keeps the user's text out of the page's markup.</summary>
    public string Packed()
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Optimal))
        using (var json = new Utf8JsonWriter(packer))
        {
            Write(json);
        }

        return Convert.ToBase64String(bytes.ToArray());
    }

    private void Write(Utf8JsonWriter json)
    {
        (double X, double Y)[] points = [.. placed.Select(node => places[node]!.Value)];
        var projection = new MapProjection(points, map.Attributes.PlacesAreDegrees);
        (long X, long Y)[] steps = Array.ConvertAll(points, projection.ToSteps);

        json.WriteStartObject();
        json.WriteBoolean("isMercator", projection.AreDegrees);
        json.WriteNumber("earthRadius", MapProjection.EarthRadiusMetres);
        json.WriteNumber("originY", projection.Origin.Y);
        json.WriteNumber("stepMetres", projection.StepMetres);
        json.WriteString("aheadLabel", map.AheadLabel);
        WriteNumbers(json, "zonesKm", map.ZonesKm.Distinct().Order());
        WriteTexts(json, "ids", placed.Select(node => Bidi.WithVisibleControls(map.Nodes[node])));
        WriteTexts(json, "types", placed.Select(node => Bidi.Isolated(map.Attributes.Types?[node] ?? "")));
        WriteWholes(json, "x", steps.Select(step => step.X));
        WriteWholes(json, "y", steps.Select(step => step.Y));
        WriteNumbers(json, "now", placed.Select(node => Rounded(map.RiskNow[node])));
        WriteNumbers(json, "ahead", placed.Select(node => Rounded(map.RiskAhead[node])));
        WriteWholes(json, "status", placed.Select(node => (long)map.Status[node]));
        HashSet<int> detailed = DetailedNodes();
        WriteTexts(json, "details", placed.Select(node => detailed.Contains(node) ? DetailsOf(node) : ""));
        WriteBoundaries(json, projection);
        json.WriteEndObject();
    }

    private HashSet<int> DetailedNodes()
    {
        IEnumerable<int> WithStatus(NodeStatus status) => placed.Where(node => map.Status[node] == status);
        IEnumerable<int> Highest(double[] risks) =>
            placed
                .Where(node => map.Status[node] != NodeStatus.Positive)
                .OrderByDescending(node => risks[node])
                .Take(MostDetailed);

        IEnumerable<int> tested = WithStatus(NodeStatus.Positive).Concat(WithStatus(NodeStatus.Negative));
        return [.. tested.Take(MostDetailed), .. Highest(map.RiskNow), .. Highest(map.RiskAhead)];
    }

    private string DetailsOf(int node) => Bidi.Isolated(Wording.Cut(map.Details(node), LongestDetails));

    /// <summary>Each line is a flat array of steps east and north, from one point to the next.</summary>
    private void WriteBoundaries(Utf8JsonWriter json, MapProjection projection)
    {
        json.WriteStartArray("boundaries");
        foreach ((double X, double Y)[] line in map.Boundaries)
        {
            json.WriteStartArray();
            (long X, long Y) previous = default;
            for (int i = 0; i < line.Length; i++)
            {
                if (i > 0 && projection.CrossesEdge(line[i - 1], line[i]))
                {
                    json.WriteEndArray();
                    json.WriteStartArray();
                    previous = default;
                }

                (long X, long Y) point = projection.ToSteps(line[i]);
                json.WriteNumberValue(point.X - previous.X);
                json.WriteNumberValue(point.Y - previous.Y);
                previous = point;
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    /// <summary>Two significant digits are all that the map shows, and they pack well.</summary>
    private static double Rounded(double risk) =>
        risk >= SmallestRisk
            ? double.Parse(risk.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : 0;

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> numbers) =>
        WriteArray(json, name, numbers, json.WriteNumberValue);

    private static void WriteWholes(Utf8JsonWriter json, string name, IEnumerable<long> wholes) =>
        WriteArray(json, name, wholes, json.WriteNumberValue);

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        WriteArray(json, name, texts, json.WriteStringValue);

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> values, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T value in values)
        {
            write(value);
        }

        json.WriteEndArray();
        json.Flush();
    }
}
