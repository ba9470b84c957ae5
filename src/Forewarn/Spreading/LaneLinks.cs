using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>The links into a list of nodes, as rows of a <see cref="LaneNetwork"/>, packed in the order in which they are read.</summary>
internal sealed unsafe class LaneLinks
{
    // Rows are asked for this many links before they are read. The arrays have as much slack at their end.
    private const int Lookahead = 128;

    private readonly int emptyRow;
    private readonly int[] ownRows;
    private readonly int[] starts;
    private readonly int[] sourceRows;

    // By step. Most steps push and never need theirs.
    private readonly Lazy<int[][]>[]? trials;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneLinks(LaneNetwork network, int[] nodes)
    {
        Adjacency incoming = network.Snapshot.Incoming;
        (emptyRow, ownRows, starts) = (network.RowCount, new int[nodes.Length], new int[nodes.Length + 1]);
        for (int i = 0; i < nodes.Length; i++)
        {
            (ownRows[i], starts[i + 1]) = (network.RowOf[nodes[i]], starts[i] + incoming.Degree(nodes[i]));
        }

        sourceRows = new int[Count + Lookahead];
        int[]? links = network.Trials is null ? null : new int[sourceRows.Length];
        for (int i = 0, place = 0; i < nodes.Length; i++)
        {
            for (int link = incoming.Starts[nodes[i]]; place < starts[i + 1]; link++, place++)
            {
                sourceRows[place] = network.RowOf[incoming.Neighbours[link]];
                links?[place] = network.OutgoingLinkOf![link];
            }
        }

        trials = links is null ? null : InReadingOrder(network.Trials!, links);
    }

    /// <summary>The number of links.</summary>
    public int Count => starts[^1];

    /// <summary>The length of the buffer that <see cref="SourcesAt"/> needs.</summary>
    public int BufferLength => trials is null ? 0 : sourceRows.Length;

    /// <summary>
    /// The row that each link reads in one step of one run. A link that fails reads the empty row, so
    /// that pulling needs no branch. The result may be <paramref name="buffer"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] SourcesAt(int step, int run, int[] buffer)
    {
        if (trials is null)
        {
            return sourceRows;
        }

        int[] runs = trials[step - 1].Value[run / 32];
        Vector512<int> bit = Vector512.Create(1 << run),
            empty = Vector512.Create(emptyRow);
        for (int link = 0; link < Count; link += Vector512<int>.Count)
        {
            Vector512
                .ConditionalSelect(
                    Vector512.Equals(Vector512.Create(runs, link) & bit, bit),
                    Vector512.Create(sourceRows, link),
                    empty
                )
                .CopyTo(buffer, link);
        }

        return buffer;
    }

    /// <summary>Writes the state after a step of <paramref name="count"/> nodes of the list, given the rows before it. Returns whether any changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Pull(Bits512* rows, int[] sourcesAtStep, int first, int count, Bits512* into)
    {
        Bits512 changed = default;
        fixed (
            int* own = ownRows,
                ends = starts,
                sources = sourcesAtStep
        )
        {
            int* source = sources + starts[first];
            for (int i = first; i < first + count; i++)
            {
                Bits512 old = rows[own[i]],
                    infected = old;
                for (int* end = sources + ends[i + 1]; source < end; source++)
                {
                    CpuCache.Prefetch(rows + source[Lookahead]);
                    infected |= rows[*source];
                }

                *into++ = infected;
                changed |= infected ^ old;
            }
        }

        return changed != Bits512.Zero;
    }

    private static Lazy<int[][]>[] InReadingOrder(LinkTrials drawn, int[] links) =>
        [.. Enumerable.Range(1, drawn.Steps).Select(step => new Lazy<int[][]>(() => drawn.Select(step, links)))];
}
