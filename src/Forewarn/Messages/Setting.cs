using System.Text.RegularExpressions;

namespace Forewarn;

/// <summary>
/// Something that the user can set, such as the number of steps. A message mentions it as <c>‹steps›</c>, and each
/// front end replaces that with its own name for it: an option, or the label of a field.
/// </summary>
/// <param name="Name">Lower-case words joined by hyphens, such as <c>index-case</c>.</param>
public readonly partial record struct Setting(string Name)
{
    /// <summary>The settings that a message mentions, each once, in the order of their first mention.</summary>
    public static IReadOnlyList<Setting> MentionedIn(string message) =>
        [.. Mention().Matches(message).Select(Mentioned).Distinct()];

    /// <summary>The message with each setting under the front end's own name.</summary>
    public static string Reword(string message, Func<Setting, string> nameOf) =>
        message.Contains('‹', StringComparison.Ordinal)
            ? Mention().Replace(message, match => nameOf(Mentioned(match)))
            : message;

    /// <summary>The setting as a message mentions it.</summary>
    public override string ToString() => $"‹{Name}›";

    /// <summary>Its key among the options of a summary.</summary>
    internal string Key => Name.Replace('-', '_');

    private static Setting Mentioned(Match match) => new(match.Groups[1].Value);

    // Messages put the user's own text in quotes, and that is never a mention.
    [GeneratedRegex("(?<!')‹([a-z]+(?:-[a-z]+)*)›")]
    private static partial Regex Mention();
}
