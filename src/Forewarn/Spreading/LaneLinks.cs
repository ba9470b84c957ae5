using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// The links into a list of nodes, as rows of a <see cref="LaneNetwork"/>, packed in the order in which they are read.
/// </summary>
internal sealed class LaneLinks
{
    // Rows are asked for this many links before they are read. The arrays have as much slack at their end.
    private const int Lookahead = 128;

    // A hub's links are read this many at a time, until every lane has infected it.
    private const int LinksBetweenChecks = 16;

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
        emptyRow = network.RowCount;
        ownRows = new int[nodes.Length];
        starts = new int[nodes.Length + 1];
        for (int i = 0; i < nodes.Length; i++)
        {
            ownRows[i] = network.RowOf[nodes[i]];
            starts[i + 1] = starts[i] + incoming.Degree(nodes[i]);
        }

        sourceRows = new int[Count + Lookahead];
        int[]? links = network.Trials is null ? null : new int[sourceRows.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            int firstLink = incoming.Starts[nodes[i]];
            for (int place = starts[i]; place < starts[i + 1]; place++)
            {
                int link = firstLink + place - starts[i];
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

        int[] runs = trials[step - 1].Value[run / LinkTrials.RunsPerHalfWord];
        Vector512<int> bit = Vector512.Create(1 << run);
        Vector512<int> empty = Vector512.Create(emptyRow);
        for (int link = 0; link < Count; link += Vector512<int>.Count)
        {
            Vector512<int> transmits = Vector512.Equals(Vector512.Create(runs, link) & bit, bit);
            Vector512.ConditionalSelect(transmits, Vector512.Create(sourceRows, link), empty).CopyTo(buffer, link);
        }

        return buffer;
    }

    /// <summary>
    /// Writes the state after a step of the list's nodes from <paramref name="first"/> on, given the rows before it.
    /// Returns whether any changed. Most of a large simulation is spent here, so it goes without checks of bounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe bool Pull(ReadOnlySpan<Bits512> before, int[] sourcesAtStep, int first, Span<Bits512> after)
    {
        Debug.Assert(sourcesAtStep.Length >= Count + Lookahead, "The sources must have slack at their end.");
        ReadOnlySpan<int> own = ownRows.AsSpan(first, after.Length);
        ReadOnlySpan<int> ends = starts.AsSpan(first + 1, after.Length);
        Bits512 changed = default;
        fixed (Bits512* rows = before)
        fixed (int* sources = sourcesAtStep)
        {
            int* source = sources + starts[first];
            for (int i = 0; i < after.Length; i++)
            {
                Debug.Assert((uint)own[i] < before.Length, "A node's row must be among the rows.");
                Bits512 old = rows[own[i]];
                Bits512 infected = old;
                int* end = sources + ends[i];
                while (source < end)
                {
                    int* stop = end;
                    if (end - source > LinksBetweenChecks)
                    {
                        if (infected == Bits512.AllBitsSet)
                        {
                            source = end;
                            break;
                        }

                        stop = source + LinksBetweenChecks;
                    }

                    for (; source < stop; source++)
                    {
                        Debug.Assert((uint)*source < before.Length, "A link's source must be among the rows.");
                        CpuCache.Prefetch(rows + source[Lookahead]);
                        infected |= rows[*source];
                    }
                }

                after[i] = infected;
                changed |= infected ^ old;
            }
        }

        return changed != Bits512.Zero;
    }

    private static Lazy<int[][]>[] InReadingOrder(LinkTrials drawn, int[] links) =>
        [.. Enumerable.Range(1, drawn.Steps).Select(step => new Lazy<int[][]>(() => drawn.Select(step, links)))];
}
