using System.Text.Json;

namespace Forewarn.Workflows;

/// <summary>The frame of a GeoJSON file.</summary>
internal static class FeatureCollection
{
    public static void Write(Stream stream, Crs? crs, Action<Utf8JsonWriter> writeFeatures)
    {
        using var json = new Utf8JsonWriter(stream, new() { SkipValidation = true });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        crs?.WriteTo(json);
        json.WriteStartArray("features");
        writeFeatures(json);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
