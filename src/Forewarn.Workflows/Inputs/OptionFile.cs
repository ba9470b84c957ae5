using System.Text;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Splits a file of saved options into words, much as a shell would. A backslash is an ordinary character, as in Windows paths.</summary>
public static class OptionFile
{
    private const int MostBytes = 256 << 10;

    /// <summary>The words of the file, without its comments.</summary>
    /// <exception cref="ForewarnException">The file cannot be read, is not text, or leaves a quote open.</exception>
    public static IReadOnlyList<string> Words(string path)
    {
        using var file = new InputFile(path);
        byte[] bytes = JoinedStream.ReadHead(file.Stream, MostBytes + 1);
        string text = TextEncodings.Detect(bytes, null) is Encoding wide
            ? Encoding.GetEncoding(wide.CodePage).GetString(bytes)
            : CellText.Decode(bytes);
        if (bytes.Length > MostBytes || text.Contains('\0', StringComparison.Ordinal))
        {
            throw new ForewarnException(
                Invariant(
                    $"'{path}' is not a file of saved options, which is text of at most {MostBytes >> 10} KB. Leave out the @ to read it as contacts."
                )
            );
        }

        return
        [
            .. text.TrimStart('\uFEFF')
                .ReplaceLineEndings("\n")
                .Split('\n')
                .SelectMany((line, index) => Split(line.Trim(), Invariant($"'{path}', line {index + 1}"))),
        ];
    }

    private static List<string> Split(string line, string place)
    {
        List<string> words = [];
        var word = new StringBuilder();
        for (int at = 0; at < line.Length && line[at] != '#'; word.Clear())
        {
            for (; at < line.Length && !char.IsWhiteSpace(line[at]); at++)
            {
                // Word processors curl quotes. One inside a word, as in d'origine, is a letter.
                if (line[at] is not ('"' or '\'' or '“' or '‘') || (word.Length > 0 && word[^1] != '='))
                {
                    word.Append(line[at]);
                    continue;
                }

                int close = line.IndexOf(
                    line[at] switch
                    {
                        '“' => '”',
                        '‘' => '’',
                        char same => same,
                    },
                    at + 1
                );
                word.Append(
                    close >= 0
                        ? line[(at + 1)..close]
                        : throw new ForewarnException(
                            $"{place} opens a quote that it does not close. Put one at each end of the value."
                        )
                );
                at = close;
            }

            words.Add(word.ToString());
            at = line.Length - line.AsSpan(at).TrimStart().Length;
        }

        // A command pasted from a script ends its lines with a backslash.
        return words is [.. var rest, "\\"] ? rest : words;
    }
}
