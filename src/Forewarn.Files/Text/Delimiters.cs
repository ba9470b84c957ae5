namespace Forewarn.Files;

/// <summary>Names delimiters, and finds the one that a file uses.</summary>
internal static class Delimiters
{
    /// <summary>What a list with one column is split on: a character that text does not hold.</summary>
    public const char None = '\0';

    // Shares of the rows that have the same number of cells.
    private const double NearlyAll = 0.9;
    private const double NearBest = 0.8;
    private const double Most = 0.5;
    private const double Some = 0.2;

    // Rarest in ordinary text first: a semicolon file has commas in its numbers, and any file has spaces in its dates.
    private static readonly (char Character, string Name)[] Usual =
    [
        ('\t', "tab"),
        (';', "semicolon"),
        ('|', "bar"),
        (',', "comma"),
        (' ', "space"),
    ];

    public static char Parse(string typed)
    {
        string name = typed switch
        {
            "\\t" => "tab",
            "pipe" => "bar",
            _ => typed,
        };
        int named = Array.FindIndex(Usual, usual => usual.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return Usual[named].Character;
        }

        if (typed is [< '\u007F' and not ('"' or '\r' or '\n' or None)] && !char.IsLetterOrDigit(typed[0]))
        {
            return typed[0];
        }

        throw new ForewarnException(
            $"{Setting.Delimiter} takes comma, semicolon, tab, bar, space or one punctuation character, not '{typed}'."
        );
    }

    public static string Describe(char delimiter)
    {
        string? name = Array.Find(Usual, usual => usual.Character == delimiter).Name;
        return delimiter == None ? "one column" : $"{name ?? $"'{delimiter}'"}-separated";
    }

    /// <summary>The delimiter that Excel's first line "sep=;" declares, if there is one.</summary>
    public static char? Declared(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> line = head.TrimStart("\uFEFF\""u8);
        bool isDeclared =
            line.Length >= "sep=;\n".Length
            && System.Text.Ascii.EqualsIgnoreCase(line[..4], "sep="u8)
            && line[4] is < 127 and not ((byte)'\n' or (byte)'\r')
            && line[5] is (byte)'\n' or (byte)'\r' or (byte)'"';
        return isDeclared ? (char)line[4] : null;
    }

    /// <summary>
    /// The delimiter that gives a known header, or the most known ids or, failing that, the same number of cells on
    /// most rows.
    /// </summary>
    public static char Detect(ReadOnlySpan<byte> head, Func<char, List<TextRow>> sample, TableRequest request)
    {
        List<Split> splits = [];
        foreach (var (delimiter, _) in Usual)
        {
            if (!head.Contains((byte)delimiter))
            {
                continue;
            }

            // The words of a long header look like a header of their own when it is split on spaces.
            var split = new Split(delimiter, sample(delimiter));
            double toBeat = delimiter == ' ' ? BestAgreement(splits) : 0;
            bool isEven = split.Agreement > 0 && split.Agreement >= toBeat;
            if (isEven && split.Rows.Exists(row => !row.IsMarked && request.IsHeader(row)))
            {
                return delimiter;
            }

            splits.Add(split);
        }

        if (request.IsAboutNodes && ByKnownIds([new Split(None, sample(None)), .. splits], request) is char found)
        {
            return found;
        }

        return AreSpacedNumbers(splits) ? ' ' : ByAgreement(splits);
    }

    // Spaces come last, and only alone, because the words of an address match numeric ids by chance.
    private static char? ByKnownIds(List<Split> splits, TableRequest request) =>
        splits
            .Where(split => split.Rows.Exists(row => request.IsWanted(row)))
            .OrderBy(split => split.Delimiter == ' ')
            .ThenByDescending(split => split.Rows.Count(request.IsWanted))
            .FirstOrDefault()
            ?.Delimiter;

    // Numbers between spaces may have decimal commas.
    private static bool AreSpacedNumbers(List<Split> splits)
    {
        static bool IsNumber(string cell) => cell is [.., >= '0' and <= '9'] && NumberText.IsNumber(cell);
        return splits is [.., { Delimiter: ' ', Agreement: > NearlyAll } spaced]
            && spaced.Rows.TrueForAll(row => row.IsMarked || Array.TrueForAll(row.Cells, IsNumber))
            && !splits.Exists(other => other is { Delimiter: '\t', Agreement: > NearlyAll });
    }

    private static char ByAgreement(List<Split> splits)
    {
        double best = BestAgreement(splits);
        double enough = best == 1 ? 1 : Math.Max(Most, NearBest * best);
        Split? chosen = splits.Find(split => split.Agreement >= enough) ?? splits.Find(split => split.Agreement > Some);
        return chosen?.Delimiter ?? None;
    }

    private static double BestAgreement(List<Split> splits)
    {
        double best = 0;
        foreach (Split split in splits)
        {
            best = split.Delimiter == ' ' ? best : Math.Max(best, split.Agreement);
        }

        return best;
    }

    /// <summary>The first rows under one delimiter.</summary>
    private sealed record Split(char Delimiter, List<TextRow> Rows)
    {
        /// <summary>The share of rows that have the commonest number of cells above one.</summary>
        public double Agreement { get; } = AgreementOf(Rows);

        private static double AgreementOf(List<TextRow> sample)
        {
            List<TextRow> rows = sample.TrueForAll(row => row.IsMarked) ? sample : sample.FindAll(row => !row.IsMarked);
            int width = TextRow.CommonWidth(rows.FindAll(row => row.Cells.Length > 1));
            return width == 0 ? 0 : (double)rows.Count(row => row.Cells.Length == width) / rows.Count;
        }
    }
}
