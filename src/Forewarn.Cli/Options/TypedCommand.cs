namespace Forewarn.Cli;

/// <summary>The command line of a run, with saved options spelled out, ready to paste into this system's shell.</summary>
internal static class TypedCommand
{
    public static string Of(IEnumerable<string> words) => string.Join(' ', ["forewarn", .. words.Select(Quote)]);

    private static string Quote(string word) =>
        word.Length > 0
        && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:=+%,".Contains(letter, StringComparison.Ordinal))
            ? word
        : OperatingSystem.IsWindows() ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
