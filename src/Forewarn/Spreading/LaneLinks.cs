using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>The links into a list of nodes, as rows of a <see cref="LaneNetwork"/>, packed in the order in which they are read.</summary>
internal sealed unsafe class LaneLinks
{
    private readonly int[] ownRows;
    private readonly int[] starts;
    private readonly int[] sourceRows;

    // By step. Most steps push and never need theirs.
    private readonly Lazy<Vector128<ulong>[]>[]? trials;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneLinks(LaneNetwork network, int[] nodes)
    {
        Adjacency incoming = network.Snapshot.Incoming;
        (ownRows, starts) = (new int[nodes.Length], new int[nodes.Length + 1]);
        for (int i = 0; i < nodes.Length; i++)
        {
            (ownRows[i], starts[i + 1]) = (network.RowOf[nodes[i]], starts[i] + incoming.Degree(nodes[i]));
        }

        sourceRows = LargePages.Uninitialized<int>(Count);
        int[]? links = network.Trials is null ? null : new int[Count];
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

    /// <summary>
    /// Writes the state after <paramref name="step"/> of <paramref name="count"/> nodes of the list, given
    /// the rows before it. Returns whether it can still change: whether it did, or spread is stochastic.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Pull(Lane* rows, int step, int first, int count, Lane* into)
    {
        if (trials is null)
        {
            return PullCertain(rows, first, count, into);
        }

        PullByChance(rows, trials[step - 1].Value, first, count, into);
        return true;
    }

    private static Lazy<Vector128<ulong>[]>[] InReadingOrder(LinkTrials drawn, int[] links) =>
        [.. Enumerable.Range(1, drawn.Steps).Select(step => new Lazy<Vector128<ulong>[]>(() => drawn.Select(step, links)))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PullCertain(Lane* rows, int first, int count, Lane* into)
    {
        Lane changed = default;
        fixed (int* own = ownRows, ends = starts, sources = sourceRows)
        {
            int* source = sources + starts[first];
            for (int i = first; i < first + count; i++)
            {
                Lane old = rows[own[i]], infected = old;
                for (int* end = sources + ends[i + 1]; source < end; source++)
                {
                    infected |= rows[*source];
                }

                *into++ = infected;
                changed |= infected ^ old;
            }
        }

        return changed != Lane.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullByChance(Lane* rows, Vector128<ulong>[] open, int first, int count, Lane* into)
    {
        fixed (int* own = ownRows, ends = starts, sources = sourceRows)
        fixed (Vector128<ulong>* runs = open)
        {
            nint link = starts[first];
            for (int i = first; i < first + count; i++)
            {
                Lane infected = rows[own[i]];
                for (nint end = ends[i + 1]; link < end; link++)
                {
                    infected |= rows[sources[link]] & Vector512.Create(runs[link]);
                }

                *into++ = infected;
            }
        }
    }
}
