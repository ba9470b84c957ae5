namespace Forewarn.Files;

/// <summary>Names delimiters, and finds the one that a file uses.</summary>
internal static class Delimiters
{
    /// <summary>What a list with one column is split on: a character that text does not hold.</summary>
    public const char None = '\0';

    // Rarest in ordinary text first: a semicolon file has commas in its numbers, and any file has spaces in its dates.
    private static readonly (char Character, string Name)[] Usual =
    [
        ('\t', "tab"),
        (';', "semicolon"),
        ('|', "bar"),
        (',', "comma"),
        (' ', "space"),
    ];

    public static char Parse(string typed) =>
        typed switch
        {
            "\\t" => '\t',
            "pipe" => '|',
            [(< '\u007F' and not ('"' or '\r' or '\n' or None)) and char character]
                when !char.IsLetterOrDigit(character) => character,
            _ when Array.FindIndex(Usual, usual => usual.Name.Equals(typed, StringComparison.OrdinalIgnoreCase))
                    is >= 0
                        and int found => Usual[found].Character,
            _ => throw new ForewarnException(
                $"{Setting.Delimiter} takes comma, semicolon, tab, bar, space or one punctuation character, not '{typed}'."
            ),
        };

    public static string Describe(char delimiter) =>
        delimiter == None
            ? "one column"
            : $"{Array.Find(Usual, usual => usual.Character == delimiter).Name ?? $"'{delimiter}'"}-separated";

    /// <summary>The delimiter that gives a known header or the most known ids or, failing that, the same number of cells on most rows.</summary>
    public static char Detect(ReadOnlySpan<byte> head, Func<char, List<TextRow>> sample, TableRequest request)
    {
        var candidates = new List<(char Delimiter, List<TextRow> Rows, double Agreement)>();
        foreach (var (delimiter, _) in Usual)
        {
            if (head.Contains((byte)delimiter))
            {
                List<TextRow> rows = sample(delimiter);
                double agreement = Agreement(rows);
                if (agreement > 0 && rows.Find(row => !row.IsMarked && request.IsHeader(row)) is not null)
                {
                    return delimiter;
                }

                candidates.Add((delimiter, rows, agreement));
            }
        }

        if (request.MayBeList)
        {
            // Spaces come last, and only alone, because the words of an address match numeric ids by chance.
            (char Delimiter, int Matches)[] tried =
            [
                (None, sample(None).Count(request.IsWanted)),
                .. candidates.Select(candidate => (candidate.Delimiter, candidate.Rows.Count(request.IsWanted))),
            ];
            if (
                tried
                    .Where(split => split.Matches > 0)
                    .OrderBy(split => split.Delimiter == ' ')
                    .ThenByDescending(split => split.Matches)
                    .FirstOrDefault() is
                { Matches: > 0 } found
            )
            {
                return found.Delimiter;
            }
        }

        // Numbers between spaces may have decimal commas.
        if (
            candidates is [.., (' ', var spaced, > 0.9)]
            && spaced.TrueForAll(row =>
                row.IsMarked
                || Array.TrueForAll(row.Cells, cell =>
                    cell.Length > 0 && char.IsAsciiDigit(cell[^1]) && NumberText.IsNumber(cell)
                )
            )
            && !candidates.Exists(other => other.Delimiter == '\t' && other.Agreement > 0.9)
        )
        {
            return ' ';
        }

        double best = candidates
            .Where(candidate => candidate.Delimiter != ' ')
            .Select(candidate => candidate.Agreement)
            .DefaultIfEmpty()
            .Max();
        return
            candidates.Find(candidate => candidate.Agreement >= (best == 1 ? 1 : Math.Max(0.5, 0.8 * best))).Delimiter
                is not None
                    and char chosen
            ? chosen
            : candidates.Find(candidate => candidate.Agreement > 0.2).Delimiter;
    }

    /// <summary>The share of rows that have the commonest number of cells above one.</summary>
    private static double Agreement(List<TextRow> sample)
    {
        List<TextRow> rows = sample.TrueForAll(row => row.IsMarked) ? sample : sample.FindAll(row => !row.IsMarked);
        int width = TableShape.CommonWidth(rows.FindAll(row => row.Cells.Length > 1));
        return width == 0 ? 0 : (double)rows.Count(row => row.Cells.Length == width) / rows.Count;
    }
}
