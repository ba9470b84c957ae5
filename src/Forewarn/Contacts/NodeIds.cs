using System.Collections;

namespace Forewarn;

/// <summary>
/// The ids of the nodes. A node is its position here. Ids made only of digits come first, by
/// value, then the others by character code, so the numbering never depends on row order.
/// </summary>
public sealed class NodeIds : IReadOnlyList<string>
{
    private readonly string[] ids;

    internal NodeIds(string[] sortedIds) => ids = sortedIds;

    /// <summary>The number of nodes.</summary>
    public int Count => ids.Length;

    /// <summary>The id of a node.</summary>
    public string this[int index] => ids[index];

    /// <summary>The node with this id, ignoring spaces around it and how accents are composed, or −1.</summary>
    public int IndexOf(string id) => Math.Max(-1, Array.BinarySearch(ids, Normalize(id), IdOrder.Instance));

    /// <inheritdoc/>
    public IEnumerator<string> GetEnumerator() => ((IEnumerable<string>)ids).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The one spelling under which an id is kept.</summary>
    internal static string Normalize(string id)
    {
        string trimmed = id.Trim();
        if (System.Text.Ascii.IsValid(trimmed))
        {
            return trimmed;
        }

        // No-break spaces and marks without width come along when text is pasted or files are joined.
        trimmed = trimmed
            .Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u2060')
            .Trim()
            .Replace('\u00A0', ' ')
            .Replace('\u202F', ' ');
        try
        {
            return trimmed.Normalize();
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no composed form, and is still an id.
            return trimmed;
        }
    }

    /// <summary>The nodes with these ids, each once and in order, or an error that suggests near matches.</summary>
    internal int[] RequireIndexCases(IEnumerable<string> indexCases)
    {
        int[] nodes = [.. indexCases.Select(RequireIndexCase).Distinct().Order()];
        if (nodes.Length == 0)
        {
            throw new ForewarnException($"Name at least one index case with {Setting.IndexCase}.");
        }

        return nodes;
    }

    private int RequireIndexCase(string id)
    {
        int node = IndexOf(id);
        if (node >= 0)
        {
            return node;
        }

        string[] near = NearMatches.Find(Normalize(id), ids);
        string advice =
            near.Length > 0
                ? $"Did you mean {string.Join(" or ", near.Select(match => $"'{match}'"))}?"
                : $"Ids there look like {string.Join(", ", ids.Take(3).Select(example => $"'{example}'"))}.";
        throw new ForewarnException(
            $"The index case '{id}' is not in the contacts. {advice} Correct {Setting.IndexCase}, "
                + $"or check {Setting.Source}, {Setting.Target} and {Setting.Exclude}."
        );
    }
}
