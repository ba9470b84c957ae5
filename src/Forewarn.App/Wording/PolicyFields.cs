using System.Globalization;
using System.Text.RegularExpressions;

namespace Forewarn.Serving;

/// <summary>A column of a file of policies, as the page offers it.</summary>
internal sealed record PolicyField(string Name, string Label, string Hint);

/// <summary>The form for a policy, and messages about its file in the form's words.</summary>
internal static partial class PolicyFields
{
    public static PolicyField[] All { get; } =
    [
        new("policy", "Name", "Such as: a day sooner"),
        new("cull_delay", "Cull after", "From confirmation, such as 1d"),
        new("ring_km", "Cull within", "In km around each new case"),
        new("ring_types", "Only these types", "In that ring, such as broiler;layer"),
        new("culls_per_day", "Culls a day", "The most that can be done"),
        new("standstill", "Standstill for", "From tomorrow, such as 7d"),
        new("vaccinate_km", "Vaccinate within", "In km around each new case"),
        new("vaccinations_per_day", "Vaccinations a day", "The most that can be done"),
        new("immune_after", "Immune after", "Unless given, 7d"),
        new("efficacy", "Efficacy", "From 0 to 1. Unless given, 0.9."),
    ];

    /// <summary>The user has seen a form, and neither the file nor its columns.</summary>
    public static string Reword(string message)
    {
        if (FileOrLine().Match(message) is not { Success: true } file)
        {
            return message;
        }

        string place = int.TryParse(file.Groups["line"].Value, CultureInfo.InvariantCulture, out int line)
            ? Invariant($"Policy {line - 1}")
            : "the form";
        return QuotedOrColumn().Replace(message.Replace(file.Value, place, StringComparison.Ordinal), LabelOf);
    }

    private static string LabelOf(Match word) =>
        Array.Find(All[1..], field => field.Name == word.Value) is PolicyField named ? $"“{named.Label}”" : word.Value;

    [GeneratedRegex(@"'?policies-[0-9a-f]{12}\.csv'?(, line (?<line>\d+))?")]
    private static partial Regex FileOrLine();

    [GeneratedRegex(@"'[^']*'|\w+")]
    private static partial Regex QuotedOrColumn();
}
