using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Finds ids that a spreadsheet or a data frame seems to have damaged. They are reported, never merged.</summary>
internal static class IdWarnings
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<string> Of(NodeIds nodes)
    {
        List<string> decimals = [],
            zeros = [],
            exponents = [],
            quotes = [],
            garbled = [];
        bool lower = false,
            upper = false;
        for (int node = 0; node < nodes.Count; node++)
        {
            string id = nodes[node];
            bool hasMarks = false;
            foreach (char character in id)
            {
                lower |= character is (>= 'a' and <= 'z') or > '\u007F';
                upper |= character is (>= 'A' and <= 'Z') or > '\u007F';
                hasMarks |= character is < '0' or > 'z';
            }

            if (id is ['0', _, ..] && !id.AsSpan().ContainsAnyExceptInRange('0', '9'))
            {
                AddPair(zeros, nodes, id, id.TrimStart('0'));
            }

            if (!hasMarks)
            {
                continue;
            }

            if (id.TrimEnd('0') is [.. string whole, '.' or ','] && whole.Length + 1 < id.Length)
            {
                AddPair(decimals, nodes, id, whole);
            }

            if (id[0] is '"' or '\'' || id[^1] == '"')
            {
                AddPair(quotes, nodes, id, id.Trim('"', '\''));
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

        const string Separate = "They count as different nodes; if they are the same, export the ids again as text.";
        List<string> warnings = [];
        Add(warnings, decimals, "Some ids appear with and without decimals", Separate);
        Add(warnings, zeros, "Some ids appear with and without leading zeros", Separate);
        Add(warnings, quotes, "Some ids appear with and without a quote", Separate);
        Add(
            warnings,
            lower && upper ? CaseTwins(nodes) : [],
            "Some ids differ only in letter case",
            "They count as different nodes; if they are the same, spell them one way."
        );
        Add(
            warnings,
            exponents,
            "Some ids are in scientific notation",
            "A spreadsheet or data frame has rounded them, which can merge nodes; export the ids again as text."
        );
        Add(
            warnings,
            garbled,
            "Some ids hold line breaks, control codes or lost characters",
            "Check the quotes and the encoding of the export."
        );
        return warnings;
    }

    private static void AddPair(List<string> pairs, NodeIds nodes, string id, string twin)
    {
        if (nodes.IndexOf(twin) >= 0)
        {
            pairs.Add($"{CellText.Quote(id)} and {CellText.Quote(twin)}");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<string> CaseTwins(NodeIds nodes)
    {
        var seen = new HashSet<string>(nodes.Count, StringComparer.OrdinalIgnoreCase);
        List<string> twins = [];
        foreach (string id in nodes)
        {
            if (!seen.Add(id) && seen.TryGetValue(id, out string? twin))
            {
                twins.Add($"{CellText.Quote(twin)} and {CellText.Quote(id)}");
            }
        }

        return twins;
    }

    private static void Add(List<string> warnings, List<string> found, string fault, string advice)
    {
        if (found.Count > 0)
        {
            warnings.Add(
                $"{fault} ({Words.Count(found.Count, "case")}), such as {string.Join("; ", found.Take(3))}. {advice}"
            );
        }
    }
}
