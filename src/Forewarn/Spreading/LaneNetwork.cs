using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// A snapshot laid out for <see cref="LaneSearch"/>: only its active nodes, as rows sorted by
/// in-degree. Hubs then share the cache, and loops over neighbours have predictable lengths.
/// </summary>
internal sealed class LaneNetwork
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneNetwork(Snapshot snapshot)
    {
        Adjacency incoming = snapshot.Incoming;
        var keys = new ulong[incoming.NodeCount];
        for (int node = 0; node < keys.Length; node++)
        {
            keys[node] = snapshot.Roles[node] == 0 ? 2047 : (ulong)(2046 - Math.Min(incoming.Degree(node), 2046));
        }

        int[] nodeOfRow = RadixSort.Order(keys);
        RowCount = snapshot.NodeCount;
        RowOf = new int[keys.Length];
        for (int row = 0; row < nodeOfRow.Length; row++)
        {
            RowOf[nodeOfRow[row]] = Math.Min(row, RowCount);
        }

        (InStarts, InRows) = Renumber(incoming, nodeOfRow);
        (OutStarts, OutRows) = snapshot.Outgoing == incoming ? (InStarts, InRows) : Renumber(snapshot.Outgoing, nodeOfRow);
    }

    /// <summary>The number of active nodes. Inactive nodes share one further row, which stays empty.</summary>
    public int RowCount { get; }

    public int[] RowOf { get; }

    public int[] InStarts { get; }

    public int[] InRows { get; }

    public int[] OutStarts { get; }

    public int[] OutRows { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, int[] Rows) Renumber(Adjacency links, int[] nodeOfRow)
    {
        int[] starts = new int[RowCount + 1], rows = new int[links.Neighbours.Length];
        for (int row = 0, place = 0; row < RowCount; row++)
        {
            foreach (int neighbour in links.Of(nodeOfRow[row]))
            {
                rows[place++] = RowOf[neighbour];
            }

            starts[row + 1] = place;
        }

        return (starts, rows);
    }
}
