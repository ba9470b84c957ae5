using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Forewarn.Workflows;

/// <summary>
/// The envelope of stored cells and shards: JSON with a format number, and a checksum of its content.
/// </summary>
internal static class StoredFile
{
    /// <summary>Raise it when stored content changes its meaning, and keep reading the earlier formats.</summary>
    public const int Format = 1;

    private static readonly JsonSerializerOptions Spelling = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static void Write<T>(Stream stream, T content)
    {
        string json = JsonSerializer.Serialize(content, Spelling);
        string envelope = Invariant($"{{\"format\":{Format},\"sha256\":\"{Hash(json)}\",\"content\":{json}}}\n");
        stream.Write(Encoding.UTF8.GetBytes(envelope));
    }

    /// <summary>Null when the file is damaged, or holds something else.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(stream, Spelling);
            if (envelope?.Format > Format)
            {
                throw new ForewarnException(
                    $"'{path}' has format {envelope.Format}, and this version of Forewarn reads up to format "
                        + $"{Format}. Update Forewarn."
                );
            }

            if (envelope?.Content is not JsonElement content || Hash(content.GetRawText()) != envelope.Sha256)
            {
                return null;
            }

            return content.Deserialize<T>(Spelling);
        }
        catch (JsonException)
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ForewarnException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    private sealed record Envelope(int Format, string? Sha256 = null, JsonElement? Content = null);
}
