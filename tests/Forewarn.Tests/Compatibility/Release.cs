using System.Text.Encodings.Web;
using System.Text.Json;

namespace Forewarn.Tests;

/// <summary>What is kept of a release. The README in its folder describes it.</summary>
internal sealed record Release(string Version)
{
    private static readonly JsonSerializerOptions Spelling = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        IndentSize = 1,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Release First { get; } = new("0.1.0");

    public static Release Second { get; } = new("0.2.0");

    /// <summary>The release's own tool, when its record is to be made anew.</summary>
    public string? Tool => Environment.GetEnvironmentVariable($"FOREWARN_RECORD_{Version.Replace('.', '_')}");

    public string PathOf(string name) =>
        Repository.PathOf($"tests/Forewarn.Tests/Compatibility/release-{Version}/{name}");

    public void Save<T>(string name, T record) =>
        File.WriteAllText(PathOf($"record/{name}.json"), JsonSerializer.Serialize(record, Spelling) + "\n");

    public T Load<T>(string name) =>
        JsonSerializer.Deserialize<T>(File.ReadAllText(PathOf($"record/{name}.json")), Spelling)!;
}
