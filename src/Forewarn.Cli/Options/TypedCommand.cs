using System.Buffers;
using System.Globalization;
using System.Text;

namespace Forewarn.Cli;

/// <summary>
/// The command line of a run, with saved options spelled out, safe to paste into this system's shell.
/// </summary>
internal static class TypedCommand
{
    private const string Program = "forewarn";

    // PowerShell takes curled quotes for straight ones.
    private const string SingleQuotes = "'‘’‚‛";

    // These act within double quotes, in PowerShell or in the Command Prompt.
    private static readonly SearchValues<char> ActiveInDoubleQuotes = SearchValues.Create("$`%!\"“”„");

    public static string Of(IEnumerable<string> words) =>
        OperatingSystem.IsWindows() ? ForWindows([.. words]) : ForUnix(words);

    /// <summary>For bash and zsh.</summary>
    public static string ForUnix(IEnumerable<string> words) => string.Join(' ', [Program, .. words.Select(UnixWord)]);

    /// <summary>
    /// For both of Windows' shells where double quotes are safe in both. Otherwise it is for PowerShell, and starts
    /// with an ampersand, at which the Command Prompt refuses the whole line.
    /// </summary>
    public static string ForWindows(IReadOnlyList<string> words)
    {
        if (words.All(IsSafeInDoubleQuotes))
        {
            return string.Join(' ', [Program, .. words.Select(word => IsBareOnWindows(word) ? word : $"\"{word}\"")]);
        }

        return string.Join(' ', ["&", Program, .. words.Select(PowerShellWord)]);
    }

    private static bool HoldsOnly(string word, string signs) =>
        word.Length > 0
        && word.All(letter => char.IsLetterOrDigit(letter) || signs.Contains(letter, StringComparison.Ordinal));

    /// <summary>A terminal acts on these when they are pasted, or a page hides them.</summary>
    private static bool IsUnprintable(char letter) =>
        char.GetUnicodeCategory(letter)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;

    private static string UnixWord(string word)
    {
        // An equals sign is missing here because zsh expands one that leads a word.
        if (HoldsOnly(word, "-_./:+%,"))
        {
            return word;
        }

        return $"'{string.Concat(word.Select(UnixLetter))}'";
    }

    private static string UnixLetter(char letter)
    {
        if (IsUnprintable(letter))
        {
            IEnumerable<string> bytes = Encoding.UTF8.GetBytes([letter]).Select(part => Invariant($"\\x{part:X2}"));
            return $"'$'{string.Concat(bytes)}''";
        }

        return letter == '\'' ? @"'\''" : letter.ToString();
    }

    // PowerShell splits a word such as -a.b at its point.
    private static bool IsBareOnWindows(string word) => HoldsOnly(word, word.StartsWith('-') ? "-" : @"-_./:\");

    private static bool IsSafeInDoubleQuotes(string word) =>
        IsBareOnWindows(word)
        || (!word.EndsWith('\\') && !word.Any(IsUnprintable) && !word.AsSpan().ContainsAny(ActiveInDoubleQuotes));

    private static string PowerShellWord(string word)
    {
        if (IsBareOnWindows(word))
        {
            return word;
        }

        string quoted = $"'{string.Concat(word.Select(PowerShellLetter))}'";
        return word.Any(IsUnprintable) ? $"({quoted})" : quoted;
    }

    private static string PowerShellLetter(char letter)
    {
        if (IsUnprintable(letter))
        {
            return Invariant($"'+[char]{(int)letter}+'");
        }

        return new string(letter, SingleQuotes.Contains(letter, StringComparison.Ordinal) ? 2 : 1);
    }
}
