using System.Text;

namespace Forewarn.Files;

/// <summary>Finds ids that two files spell differently. They are reported, and never matched on a guess.</summary>
internal static class IdSpelling
{
    /// <summary>The id in capitals, with one mark between its parts and without their leading zeros.</summary>
    public static string Loose(string id)
    {
        var loose = new StringBuilder(id.Length);
        ReadOnlySpan<char> text = id.EndsWith(".0", StringComparison.Ordinal) ? id.AsSpan(..^2) : id;
        foreach (char character in text)
        {
            bool followsDigit = loose.Length > 0 && char.IsAsciiDigit(loose[^1]);
            if (character != '0' || followsDigit)
            {
                loose.Append(char.IsLetterOrDigit(character) ? char.ToUpperInvariant(character) : '/');
            }
        }

        return loose.ToString();
    }

    /// <summary>
    /// A sentence on the first of a file's ids that is one of the known ids in another spelling, if any.
    /// </summary>
    public static string? Mismatch(IEnumerable<string> ids, IEnumerable<string> known)
    {
        Dictionary<string, string> byLoose = [];
        foreach (string id in ids)
        {
            byLoose.TryAdd(Loose(id), id);
        }

        foreach (string node in byLoose.Count > 0 ? known : [])
        {
            if (byLoose.TryGetValue(Loose(node), out string? id))
            {
                bool differInZeros =
                    id.Replace("0", "", StringComparison.Ordinal) == node.Replace("0", "", StringComparison.Ordinal);
                string cause = differInZeros
                    ? "Leading zeros have been lost, as a spreadsheet does to numbers; export the ids again as text."
                    : "Spell them one way.";
                return $"It has {CellText.Quote(id)}, "
                    + $"where the contacts have ids such as {CellText.Quote(node)}. {cause}";
            }
        }

        return null;
    }
}
