using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Forewarn.Workflows;

/// <summary>The index cases and the listed or traced nodes that have coordinates, as points for QGIS.</summary>
internal sealed class RiskGeoJson
{
    public const string Name = "risk.geojson";

    private static readonly string[] OwnProperties = ["node", "index_case", "rank", "risk", "traced"];

    private readonly Assessment assessment;
    private readonly (double X, double Y)?[] places;
    private readonly (JsonEncodedText Name, string?[] Values)[] columns;

    /// <summary>Per node, whether recorded contacts exposed it. Null when they were not traced.</summary>
    private readonly bool[]? traced;

    private RiskGeoJson(Assessment assessment, Exposure? exposure, NodeAttributes attributes)
    {
        traced = exposure is null ? null : new bool[assessment.History.Nodes.Count];
        foreach (TracedNode node in exposure?.Nodes ?? [])
        {
            traced![node.Node] = true;
        }

        (this.assessment, places) = (assessment, attributes.Places!);
        var taken = new HashSet<string>(OwnProperties, StringComparer.OrdinalIgnoreCase);
        columns =
        [
            .. attributes.Columns.Select(column => (JsonEncodedText.Encode(Unused(column.Name, taken)), column.Values)),
        ];
    }

    /// <summary>Adds the file to the run, if its attributes have coordinates.</summary>
    public static void Add(WorkflowRun run, Assessment assessment, Exposure? exposure)
    {
        if (run.Attributes.Places is null)
        {
            return;
        }

        if (!run.Attributes.PlacesAreDegrees)
        {
            run.Warn(
                $"The coordinates are not longitude and latitude, and {Name} holds them as given. After opening it in QGIS, set the layer's CRS to their grid."
            );
        }

        run.Files.Add((Name, new RiskGeoJson(assessment, exposure, run.Attributes).Write));
    }

    public void Write(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new() { SkipValidation = true });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (int node in assessment.IndexNodes)
        {
            WriteFeature(json, node, null, isIndexCase: true);
        }

        bool[] tracedOnly = [.. traced ?? new bool[places.Length]];
        foreach (RankedNode listed in assessment.Ranking)
        {
            WriteFeature(json, listed.Node, listed, isIndexCase: false);
            tracedOnly[listed.Node] = false;
        }

        foreach (int node in Enumerable.Range(0, tracedOnly.Length).Where(node => tracedOnly[node]))
        {
            WriteFeature(json, node, null, isIndexCase: false);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static string Unused(string name, HashSet<string> taken) =>
        taken.Add(name) ? name : Unused("attribute_" + name, taken);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteFeature(Utf8JsonWriter json, int node, RankedNode? listed, bool isIndexCase)
    {
        if (places[node] is not var (x, y))
        {
            return;
        }

        json.WriteStartObject();
        json.WriteString("type"u8, "Feature"u8);
        json.WriteStartObject("geometry"u8);
        json.WriteString("type"u8, "Point"u8);
        json.WriteStartArray("coordinates"u8);
        json.WriteNumberValue(x);
        json.WriteNumberValue(y);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteStartObject("properties"u8);
        json.WriteString("node"u8, assessment.History.Nodes[node]);
        json.WriteBoolean("index_case"u8, isIndexCase);
        if (listed is not null)
        {
            json.WriteNumber("rank"u8, listed.Rank);
            json.WriteNumber("risk"u8, Math.Round(listed.Risk, 12));
        }

        if (traced is not null)
        {
            json.WriteBoolean("traced"u8, traced[node]);
        }

        foreach (var (name, values) in columns)
        {
            json.WriteString(name, values[node]);
        }

        json.WriteEndObject();
        json.WriteEndObject();
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }
}
