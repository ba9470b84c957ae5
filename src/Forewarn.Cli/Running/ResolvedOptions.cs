using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary>Every option of a command, typed or by default, under its name in snake case.</summary>
internal static class ResolvedOptions
{
    // The values of all other options stay text, even when they look like numbers.
    private static readonly string[] NumericValueNames = ["N", "P", "E", "X", "N|all"];

    public static JsonObject Of(ParseResult parsed)
    {
        var options = new JsonObject();
        foreach (Option option in parsed.CommandResult.Command.Options)
        {
            options[option.Name.TrimStart('-').Replace('-', '_')] = option switch
            {
                Option<bool> flag => parsed.GetValue(flag),
                Option<string[]> repeated => Json.Array(parsed.GetValue(repeated) ?? [], value => value),
                Option<string?> single => Value(parsed.GetValue(single), NumericValueNames.Contains(option.HelpName)),
                _ => null,
            };
        }

        return options;
    }

    private static JsonNode? Value(string? text, bool numeric) =>
        numeric && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : text;
}
