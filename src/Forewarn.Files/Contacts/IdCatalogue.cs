using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>Cleans every distinct id cell once, and numbers the nodes that they stand for.</summary>
internal sealed class IdCatalogue
{
    public const int Missing = -1;

    private readonly HashSet<string> placeholders;

    public IdCatalogue(List<ContactTable> tables, IReadOnlyList<string> missingIds)
    {
        placeholders = [.. missingIds.Select(NodeIds.Normalize)];
        UnseenPlaceholders = [.. placeholders];
        DistinctCells all = tables.Count == 1 ? tables[0].Ids : new();
        List<int[]> merged = tables.Count == 1 ? [] : tables.ConvertAll(table => all.Merge(table.Ids, 0));
        string[] ids = Clean(all, out int[] positions);
        Nodes = ContactLog.NumberNodes(ids, out int[] nodeOf);
        int[] nodes = Lookup.Through(positions, nodeOf, Missing);
        NodeOf = tables.Count == 1 ? [nodes] : merged.ConvertAll(own => Lookup.Through(own, nodes, Missing));
    }

    /// <summary>Every id that was seen, including those only on rows that will be skipped.</summary>
    public NodeIds Nodes { get; }

    /// <summary>For each table, the node of each distinct cell, or <see cref="Missing"/>.</summary>
    public List<int[]> NodeOf { get; }

    /// <summary>The placeholders that the user named and no row has.</summary>
    public HashSet<string> UnseenPlaceholders { get; }

    /// <summary>An id that was not UTF-8, as it was decoded.</summary>
    public string? LegacyExample { get; private set; }

    private string[] Clean(DistinctCells all, out int[] positions)
    {
        var ids = new List<string>(all.Count);
        positions = new int[all.Count];
        for (int i = 0; i < all.Count; i++)
        {
            ReadOnlySpan<byte> cell = all.Bytes(i);
            bool isPlain = CellText.IsPlain(cell);
            string id = isPlain ? Encoding.Latin1.GetString(cell) : CellText.Clean(cell);
            if (!isPlain && !Utf8.IsValid(cell))
            {
                LegacyExample ??= id;
            }

            if (CellText.IsNoId(id) || placeholders.Contains(id))
            {
                UnseenPlaceholders.Remove(id);
                positions[i] = Missing;
                continue;
            }

            positions[i] = ids.Count;
            ids.Add(id);
        }

        return [.. ids];
    }
}
