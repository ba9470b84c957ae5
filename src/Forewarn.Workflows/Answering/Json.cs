using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>The JSON spelling of values that several workflows report.</summary>
internal static class Json
{
    private static readonly JsonWriterOptions Readable = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The text of a file.</summary>
    public static string Text(JsonObject content)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, Readable))
        {
            content.WriteTo(writer);
        }

        return System.Text.Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    public static JsonObject Sizes(SizeDistribution sizes) =>
        new()
        {
            ["count"] = sizes.Count,
            ["mean"] = sizes.Mean,
            ["median"] = sizes.Median,
            ["largest"] = sizes.Largest,
        };

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonNode Time(Moment moment) => moment.IsDate ? moment.ToString() : moment.Value;

    public static JsonObject Transitions(Transitions transitions) =>
        new() { ["disloyal"] = Line(transitions.Disloyal), ["loyal"] = Line(transitions.Loyal) };

    public static JsonObject Potentials(LoyaltyModel model) =>
        new()
        {
            ["loyal"] = model.LoyalPotential.Value,
            ["disloyal"] = model.DisloyalPotential.Value,
            ["loyal_from"] = model.LoyalPotential.IsFitted ? "fit" : "median",
            ["disloyal_from"] = model.DisloyalPotential.IsFitted ? "fit" : "median",
        };

    private static JsonObject Line(TransitionLine line) =>
        new() { ["intercept"] = line.Intercept, ["slope"] = line.Slope };
}
