using System.Text;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// Splits a file of saved options into words, much as a shell would. A backslash is an ordinary character, as in
/// Windows paths.
/// </summary>
public static class OptionFile
{
    private const int MostBytes = 256 << 10;

    // Word processors curl quotes.
    private const string OpeningQuotes = "\"'“‘";
    private const string ClosingQuotes = "\"'”’";

    /// <summary>The words of the file, without its comments.</summary>
    /// <exception cref="ForewarnException">The file cannot be read, is not text, or leaves a quote open.</exception>
    public static IReadOnlyList<string> Words(string path)
    {
        string[] lines = ReadText(path).TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        return [.. lines.SelectMany((line, index) => Split(line, Invariant($"'{path}', line {index + 1}")))];
    }

    private static string ReadText(string path)
    {
        using var file = new InputFile(path);
        byte[] bytes = JoinedStream.ReadHead(file.Stream, MostBytes + 1);
        try
        {
            string text = TextDecoding.Decode(bytes, TextDecoding.OfFile(bytes));
            return bytes.Length > MostBytes || text.Contains('\0', StringComparison.Ordinal)
                ? throw NoText(path)
                : text;
        }
        catch (DecoderFallbackException)
        {
            throw NoText(path);
        }
    }

    private static ForewarnException NoText(string path) =>
        new(
            Invariant($"'{path}' is not a file of saved options, which is text of at most {MostBytes >> 10} KB. ")
                + "Leave out the @ to read it as contacts."
        );

    private static List<string> Split(string line, string place)
    {
        List<string> words = [];
        for (ReadOnlySpan<char> rest = line.AsSpan().Trim(); rest is [not '#', ..]; rest = rest.TrimStart())
        {
            words.Add(TakeWord(ref rest, place));
        }

        // A command pasted from a script ends its lines with a backslash.
        return words is [.., "\\"] ? words[..^1] : words;
    }

    private static string TakeWord(ref ReadOnlySpan<char> rest, string place)
    {
        var word = new StringBuilder();
        while (!rest.IsEmpty && !char.IsWhiteSpace(rest[0]))
        {
            char character = rest[0];
            rest = rest[1..];

            // A quote inside a word, as in d'origine, is a letter.
            int quote = OpeningQuotes.IndexOf(character, StringComparison.Ordinal);
            if (quote < 0 || (word.Length > 0 && word[^1] != '='))
            {
                word.Append(character);
                continue;
            }

            int close = rest.IndexOf(ClosingQuotes[quote]);
            if (close < 0)
            {
                throw new ForewarnException(
                    $"{place} opens a quote that it does not close. Put one at each end of the value."
                );
            }

            word.Append(rest[..close]);
            rest = rest[(close + 1)..];
        }

        return word.ToString();
    }
}
