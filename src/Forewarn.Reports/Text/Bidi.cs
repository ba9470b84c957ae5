using System.Text;
using System.Text.RegularExpressions;

namespace Forewarn.Reports;

/// <summary>Keeps the user's right-to-left text from reordering the ids, arrows and numbers around it.</summary>
internal static partial class Bidi
{
    private const string FirstStrongIsolate = "\u2068";
    private const string PopIsolate = "\u2069";

    // Hebrew, Arabic and their neighbours, the right-to-left mark, and the leading halves of such letters past U+FFFF.
    private const string RightToLeft = @"[\u0590-\u08FF\u200F\uFB1D-\uFDFF\uFE70-\uFEFC\uD802\uD803\uD83A\uD83B]";

    // Anything but what our own sentences put between ids.
    private const string WordLetter = @"[^\s,;:()>→]";
    private const string RightToLeftWord = $"(?<!{WordLetter})(?={WordLetter}*?{RightToLeft})(?>{WordLetter}+)";

    /// <summary>Text for a line or cell of its own, in which each right-to-left phrase stands apart.</summary>
    public static string Isolated(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        string visible = WithVisibleControls(text);
        if (!RightToLeftLetter().IsMatch(visible))
        {
            return visible;
        }

        // A phrase that is all the text stays bare, so that an id can be copied from its cell.
        return Phrase()
            .Replace(visible, phrase =>
                phrase.Length == visible.Length ? phrase.Value : FirstStrongIsolate + phrase.Value + PopIsolate
            );
    }

    /// <summary>Spells out the characters that override direction, as the terminal does.</summary>
    public static string WithVisibleControls(string text) =>
        Ascii.IsValid(text) ? text : Control().Replace(text, control => Invariant($"\\u{(int)control.Value[0]:X4}"));

    [GeneratedRegex(@"[\u202A-\u202E\u2066-\u2069]")]
    private static partial Regex Control();

    [GeneratedRegex($"{RightToLeftWord}(?: {RightToLeftWord})*")]
    private static partial Regex Phrase();

    [GeneratedRegex(RightToLeft)]
    private static partial Regex RightToLeftLetter();
}
