using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Forewarn.Serving;

/// <summary>How the files of a case spell JSON.</summary>
internal static class StoredJson
{
    /// <summary>One value on one line. A key that is missing or null, where one is needed, is an error.</summary>
    public static JsonSerializerOptions Line { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    public static JsonSerializerOptions Indented { get; } = new(Line) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Null when it cannot be read. That is for files which only save work, and can be made again.</summary>
    public static T? TryLoad<T>(string path)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Line);
        }
        catch (Exception error) when (error is JsonException || DurableFile.IsFailure(error))
        {
            return null;
        }
    }
}
