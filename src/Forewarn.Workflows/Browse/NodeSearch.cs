using System.Text;

namespace Forewarn.Workflows;

/// <summary>Finds nodes by a part of their id or attributes, typed without care for case, accents or dashes.</summary>
internal sealed class NodeSearch
{
    private readonly string[] ids;
    private readonly string[] details;

    public NodeSearch(NodeIds nodes, NodeAttributes attributes)
    {
        // The digits of coordinates would match any number.
        string?[][] columns = [.. attributes.Columns.Select(column => column.Values).Except(attributes.Numeric)];
        ids = [.. nodes.Select(Fold)];
        details = new string[ids.Length];
        for (int node = 0; node < ids.Length; node++)
        {
            details[node] = string.Join(' ', columns.Select(values => Fold(values[node] ?? "")).Prepend(ids[node]));
        }
    }

    private enum Closeness
    {
        WholeId,
        EndOfId,
        StartOfId,
        PartOfId,
        Elsewhere,
    }

    public IEnumerable<int> Find(string text)
    {
        string whole = Fold(text);
        if (whole.Length == 0)
        {
            return [];
        }

        string[] words = [.. text.Split(' ').Select(Fold)];
        return Enumerable
            .Range(0, ids.Length)
            .Where(node => Array.TrueForAll(words, word => details[node].Contains(word, StringComparison.Ordinal)))
            .OrderBy(node => ClosenessOf(ids[node], whole));
    }

    // The ids of a registry share their beginnings, so people type the end.
    private static Closeness ClosenessOf(string id, string typed) =>
        id switch
        {
            _ when id == typed => Closeness.WholeId,
            _ when id.EndsWith(typed, StringComparison.Ordinal) => Closeness.EndOfId,
            _ when id.StartsWith(typed, StringComparison.Ordinal) => Closeness.StartOfId,
            _ when id.Contains(typed, StringComparison.Ordinal) => Closeness.PartOfId,
            _ => Closeness.Elsewhere,
        };

    private static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (char letter in text.Where(char.IsLetterOrDigit))
        {
            char plain = char.IsAscii(letter) ? letter : WithoutAccent(letter);
            folded.Append(char.ToUpperInvariant(plain));
        }

        return folded.ToString();
    }

    // Other scripts decompose into parts that all matter.
    private static char WithoutAccent(char letter) =>
        letter.ToString().Normalize(NormalizationForm.FormD) is [char first, ..] && char.IsAscii(first)
            ? first
            : letter;
}
