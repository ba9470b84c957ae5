using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Forewarn.Files;

/// <summary>Cleans every spelling of an id once, and numbers the nodes that they stand for.</summary>
internal sealed class IdCatalogue
{
    public const int Missing = -1;

    public IdCatalogue(IReadOnlyList<ContactTable> tables)
    {
        Spellings all = tables.Count == 1 ? tables[0].Ids : new();
        int[]?[] numbers = [.. tables.Select(table => tables.Count == 1 ? null : all.Merge(table.Ids, 0))];
        string[] ids = Clean(all, out int[] positions);
        Nodes = ContactLog.NumberNodes(ids, out int[] nodeOf);
        int[] nodes = Lookup.Through(positions, nodeOf, Missing);
        NodeOf = [.. numbers.Select(own => own is null ? nodes : Lookup.Through(own, nodes, Missing))];
    }

    /// <summary>Every id that was seen, including those only on rows that will be skipped.</summary>
    public NodeIds Nodes { get; }

    /// <summary>For each table, the node of each spelling, or <see cref="Missing"/>.</summary>
    public int[][] NodeOf { get; }

    /// <summary>An id that was not UTF-8, as it was decoded.</summary>
    public string? LegacyExample { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string[] Clean(Spellings all, out int[] positions)
    {
        var ids = new List<string>(all.Count);
        positions = new int[all.Count];
        for (int i = 0; i < all.Count; i++)
        {
            ReadOnlySpan<byte> cell = all.Bytes(i);
            bool isPlain = cell is [> (byte)' ' and not (byte)'=', .., > (byte)' '] && Ascii.IsValid(cell);
            string id = isPlain ? Encoding.Latin1.GetString(cell) : CellText.Clean(cell);
            LegacyExample ??= isPlain || Utf8.IsValid(cell) ? null : id;
            positions[i] = CellText.IsMissing(id) ? -1 : ids.Count;
            if (positions[i] >= 0)
            {
                ids.Add(id);
            }
        }

        return [.. ids];
    }
}
