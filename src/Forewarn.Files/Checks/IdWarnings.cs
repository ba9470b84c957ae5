namespace Forewarn.Files;

/// <summary>Finds ids that an export seems to have damaged. They are reported, and never merged or split.</summary>
internal sealed class IdWarnings
{
    private const int Shown = 3;
    private const string Separate =
        "They count as different nodes; if they are the same, export the ids again as text.";

    private static readonly string[] ListMarks = [",", ";", "|", "&", "+", " and "];

    private readonly NodeIds nodes;
    private readonly List<string> decimals = [];
    private readonly List<string> zeros = [];
    private readonly List<string> quotes = [];
    private readonly List<string> exponents = [];
    private readonly List<string> garbled = [];
    private readonly List<string> lists = [];
    private readonly bool hasLowerCase;
    private readonly bool hasUpperCase;

    private IdWarnings(NodeIds nodes)
    {
        this.nodes = nodes;
        for (int node = 0; node < nodes.Count; node++)
        {
            string id = nodes[node];
            bool hasMarks = false;
            foreach (char character in id)
            {
                hasLowerCase |= character is (>= 'a' and <= 'z') or > '\u007F';
                hasUpperCase |= character is (>= 'A' and <= 'Z') or > '\u007F';
                hasMarks |= character is (< '0' and not ('-' or '/')) or ';' or > 'z';
            }

            if (id is ['0', _, ..] && !id.AsSpan().ContainsAnyExceptInRange('0', '9'))
            {
                AddIfKnown(zeros, id, id.TrimStart('0'));
            }

            if (hasMarks)
            {
                CheckMarks(id);
            }
        }
    }

    public static List<string> Of(NodeIds nodes) => new IdWarnings(nodes).Warnings();

    private static void Add(List<string> warnings, List<string> found, string fault, string advice)
    {
        if (found.Count > 0)
        {
            string examples = string.Join("; ", found.Take(Shown));
            warnings.Add($"Some ids {fault} ({Words.Count(found.Count, "case")}), such as {examples}. {advice}");
        }
    }

    private List<string> Warnings()
    {
        List<string> warnings = [];
        Add(warnings, decimals, "appear with and without decimals", Separate);
        Add(warnings, zeros, "appear with and without leading zeros", Separate);
        Add(warnings, quotes, "appear with and without a quote", Separate);
        Add(
            warnings,
            CaseTwins(),
            "differ only in letter case",
            "They count as different nodes; if they are the same, spell them one way."
        );
        Add(
            warnings,
            exponents,
            "are in scientific notation",
            "A spreadsheet or data frame has rounded them, which can merge nodes; export the ids again as text."
        );
        Add(
            warnings,
            garbled,
            "hold line breaks, control codes or lost characters",
            "Check the quotes and the encoding of the export."
        );
        Add(
            warnings,
            lists,
            "look like several ids in one cell",
            "Each such cell counts as a node of its own; give every contact its own row."
        );
        return warnings;
    }

    private void CheckMarks(string id)
    {
        if (id.TrimEnd('0') is [.. string whole, '.' or ','] && whole.Length + 1 < id.Length)
        {
            AddIfKnown(decimals, id, whole);
        }
        else if (IsList(id))
        {
            lists.Add(CellText.Quote(id));
        }

        if (id[0] is '"' or '\'' || id[^1] == '"')
        {
            AddIfKnown(quotes, id, id.Trim('"', '\''));
        }

        if (id.Contains("E+", StringComparison.OrdinalIgnoreCase) && NumberText.IsNumber(id))
        {
            exponents.Add(CellText.Quote(id));
        }

        if (id.AsSpan().ContainsAnyInRange('\0', '\u001F') || id.Contains('\uFFFD', StringComparison.Ordinal))
        {
            garbled.Add(CellText.Quote(id));
        }
    }

    // "Smith, J" is one id. It takes a part that is a node, or several that are numbered as ids are.
    private bool IsList(string id)
    {
        string[] parts = id.Split(ListMarks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        bool IsKnown(string part) => nodes.IndexOf(part) >= 0;
        if (parts.Length > 1)
        {
            return !id.Contains("E+", StringComparison.OrdinalIgnoreCase)
                && (Array.Exists(parts, IsKnown) || Array.TrueForAll(parts, CellText.HasDigit));
        }

        return id.Split(' ') is [_, _, ..] words
            && Array.TrueForAll(words, word => CellText.HasDigit(word) && IsKnown(word));
    }

    private void AddIfKnown(List<string> pairs, string id, string twin)
    {
        if (nodes.IndexOf(twin) >= 0)
        {
            pairs.Add($"{CellText.Quote(id)} and {CellText.Quote(twin)}");
        }
    }

    private List<string> CaseTwins()
    {
        List<string> twins = [];
        if (!hasLowerCase || !hasUpperCase)
        {
            return twins;
        }

        var seen = new HashSet<string>(nodes.Count, StringComparer.OrdinalIgnoreCase);
        foreach (string id in nodes)
        {
            if (!seen.Add(id) && seen.TryGetValue(id, out string? twin))
            {
                twins.Add($"{CellText.Quote(twin)} and {CellText.Quote(id)}");
            }
        }

        return twins;
    }
}
