using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>Turns the bytes of a cell into text.</summary>
internal static class CellText
{
    private const int LongestShown = 60;

    /// <summary>Cells are decoded one by one, so that a file joined from UTF-8 and Windows-1252 parts still spells each id one way.</summary>
    public static string Decode(ReadOnlySpan<byte> cell) =>
        (Utf8.IsValid(cell) ? Encoding.UTF8 : Legacy()).GetString(cell);

    /// <summary>Decoded, trimmed of spaces and of the zeros that pad fixed-width exports, composed, and out of the ="0506" in which exports protect text from Excel.</summary>
    public static string Clean(ReadOnlySpan<byte> cell)
    {
        string text = NodeIds.Normalize(Decode(cell.TrimEnd((byte)0)));
        return text is ['=', '"', .., '"'] ? NodeIds.Normalize(text[2..^1]) : text;
    }

    /// <summary>Whether a cleaned cell is empty, or one of the marks that R, SQL, pandas and Excel write for a gap.</summary>
    public static bool IsMissing(string text) =>
        text
            is ""
                or "NA"
                or "N/A"
                or "n/a"
                or "NULL"
                or "null"
                or "Null"
                or "NaN"
                or "nan"
                or "None"
                or "<NA>"
                or "\\N"
                or "."
                or "-"
                or "?"
                or "#N/A"
                or "#REF!"
                or "#VALUE!"
                or "#DIV/0!"
                or "#NAME?"
                or "#NUM!"
                or "#NULL!";

    /// <summary>In lower case and without the accents of Latin letters, for comparing with known words.</summary>
    public static string Fold(string text) => string.Concat(text.Select(Fold));

    public static char Fold(char letter)
    {
        const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüý";
        const string Plain = "aaaaaaceeeeiiiinoooooouuuuy";
        char lower = char.ToLowerInvariant(letter);
        int found = Accented.IndexOf(lower, StringComparison.Ordinal);
        return found < 0 ? lower : Plain[found];
    }

    /// <summary>A value as a message shows it.</summary>
    public static string Quote(string text) => $"'{(text.Length > LongestShown ? text[..LongestShown] + "…" : text)}'";

    public static string Examples(IEnumerable<string> texts) => string.Join(", ", texts.Take(3).Select(Quote));

    public static string LegacyWarning(string subject, string example) =>
        $"{subject} not UTF-8, so Windows-1252 was used, which gives {Quote(example)}.";

    private static Encoding Legacy() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
