using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary>The JSON spelling of values that several commands report.</summary>
internal static class Json
{
    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonNode Time(Moment moment) => moment.IsDate ? moment.ToString() : moment.Value;

    public static JsonObject Transitions(Transitions transitions) => new() { ["disloyal"] = Line(transitions.Disloyal), ["loyal"] = Line(transitions.Loyal) };

    public static JsonObject Potentials(LoyaltyModel model) => new()
    {
        ["loyal"] = model.LoyalPotential.Value,
        ["disloyal"] = model.DisloyalPotential.Value,
        ["loyal_from"] = model.LoyalPotential.IsFitted ? "fit" : "median",
        ["disloyal_from"] = model.DisloyalPotential.IsFitted ? "fit" : "median",
    };

    private static JsonObject Line(TransitionLine line) => new() { ["intercept"] = line.Intercept, ["slope"] = line.Slope };
}
