using System.Text.Json;

namespace Forewarn.Files;

/// <summary>The features of a GeoJSON file as rows: their properties, and then the coordinates of a point.</summary>
internal sealed class GeoJsonTable : TableSource
{
    private readonly JsonElement features;
    private readonly List<string> properties = [];
    private readonly bool hasOwnIds;

    private GeoJsonTable(string name, JsonElement root, ReadingNotes notes)
        : base(name)
    {
        features = Member(root, "features");
        if (features.ValueKind != JsonValueKind.Array)
        {
            throw new ForewarnException($"'{name}' is JSON, but no collection of features. Save the table as CSV.");
        }

        HashSet<string> seen = [];
        int others = 0;
        foreach (JsonElement feature in features.EnumerateArray())
        {
            properties.AddRange(PropertiesOf(feature).Select(property => property.Name).Where(seen.Add));
            Limits.CheckSize(name, properties.Count + 3, 0);
            hasOwnIds |= Member(feature, "id").ValueKind != JsonValueKind.Undefined;
            others += PointOf(feature) is null && Member(feature, "geometry").ValueKind == JsonValueKind.Object ? 1 : 0;
        }

        if (others > 0)
        {
            notes.Warnings.Add(
                $"In '{name}', the geometry of {Words.Count(others, "feature")} is not a point, so they have no place. "
                    + "Export their centroids."
            );
        }

        // Before 2016 a file could name a grid of its own.
        string grid = TextOf(Member(Member(Member(root, "crs"), "properties"), "name"));
        bool isOnGrid =
            grid.Length > 0
            && !grid.EndsWith("CRS84", StringComparison.Ordinal)
            && !grid.EndsWith(":4326", StringComparison.Ordinal);
        GridName = isOnGrid ? grid : null;
        string[] added = isOnGrid ? ["x", "y"] : ["longitude", "latitude"];
        IEnumerable<string> names = properties.Select(NodeIds.Normalize);
        Sample = [new TextRow(0, [.. names, .. hasOwnIds ? ["id"] : Array.Empty<string>(), .. added])];
    }

    public override string Format => "GeoJSON";

    public override bool AlwaysHasHeader => true;

    public static void Visit(Stream stream, string name, ReadingNotes notes, Action<TableSource> read)
    {
        using JsonDocument document = FileFaults.Guard(name, () => JsonDocument.Parse(stream));
        read(FileFaults.Guard(name, () => new GeoJsonTable(name, document.RootElement, notes)));
    }

    public override Rows Preview() => new FeatureRows(this);

    public override Rows Open(int width, int[]? wanted) => new FeatureRows(this);

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement member)
            ? member
            : default;

    private static JsonProperty[] PropertiesOf(JsonElement feature) =>
        Member(feature, "properties") is { ValueKind: JsonValueKind.Object } found ? [.. found.EnumerateObject()] : [];

    private static string TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => "",
            JsonValueKind.String => value.GetString()!,

            // A GIS writes whole numbers as 12.0, and they may be ids.
            JsonValueKind.Number when value.GetRawText() is [.. string whole, '.', '0'] => whole,
            _ => value.GetRawText(),
        };

    private static JsonElement? PointOf(JsonElement feature)
    {
        JsonElement geometry = Member(feature, "geometry");
        JsonElement point = Member(geometry, "coordinates");
        string type = TextOf(Member(geometry, "type"));
        if (type == "MultiPoint" && point.ValueKind == JsonValueKind.Array && point.GetArrayLength() == 1)
        {
            point = point[0];
            type = "Point";
        }

        return type == "Point" && point.ValueKind == JsonValueKind.Array && point.GetArrayLength() >= 2 ? point : null;
    }

    private sealed class FeatureRows(GeoJsonTable table) : TypedRows
    {
        private JsonElement.ArrayEnumerator features = table.features.EnumerateArray();

        public override bool Read() => FileFaults.Guard(table.Name, ReadFeature);

        private bool ReadFeature()
        {
            if (!features.MoveNext())
            {
                return false;
            }

            StartRow(Line + 1);
            JsonElement feature = features.Current;
            JsonElement values = Member(feature, "properties");
            table.properties.ForEach(property => AddText(TextOf(Member(values, property))));
            if (table.hasOwnIds)
            {
                AddText(TextOf(Member(feature, "id")));
            }

            JsonElement? point = PointOf(feature);
            AddText(TextOf(point?[0] ?? default));
            AddText(TextOf(point?[1] ?? default));
            return true;
        }
    }
}
