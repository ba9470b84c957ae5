using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Sorts contacts into windows, and merges those of a window into distinct links.</summary>
internal sealed class SnapshotBuilder
{
    private const int SliceBits = 5;
    private const int ShortRun = 24;

    private readonly ContactLog contacts;
    private readonly double[] edges;
    private readonly TimeRange range;
    private readonly bool undirected;
    private readonly int[] windowStarts;

    // Contacts grouped by window; null when the log already holds them in that order.
    private readonly int[]? grouped;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SnapshotBuilder(ContactLog contacts, double[] edges, TimeRange range, bool undirected)
    {
        this.contacts = contacts;
        this.edges = edges;
        this.range = range;
        this.undirected = undirected;

        // Group 0 lies before the first window, and the last group after the last.
        windowStarts = new int[edges.Length + 2];
        bool inOrder = true;
        int group = 0;
        ReadOnlySpan<double> times = contacts.Times;
        foreach (double time in times)
        {
            int previous = group;
            group = GroupOf(time, group);
            inOrder &= group >= previous;
            windowStarts[group + 1]++;
        }

        Adjacency.Accumulate(windowStarts);
        if (!inOrder)
        {
            grouped = LargePages.Cleared<int>(times.Length);
            int[] next = [.. windowStarts];
            for (int i = 0; i < times.Length; i++)
            {
                group = GroupOf(times[i], group);
                grouped[next[group]] = i;
                next[group]++;
            }
        }
    }

    public int ContactsIn(int window) => windowStarts[window + 2] - windowStarts[window + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Snapshot Build(int window)
    {
        ReadOnlySpan<int> sources = contacts.Sources;
        ReadOnlySpan<int> targets = contacts.Targets;
        ReadOnlySpan<double> times = contacts.Times;
        ReadOnlySpan<double> contactWeights = contacts.Weights;
        int first = windowStarts[window + 1];
        int end = windowStarts[window + 2];
        var starts = new int[contacts.Nodes.Count + 1];
        var roles = new byte[contacts.Nodes.Count];
        for (int place = first; place < end; place++)
        {
            int contact = grouped is null ? place : grouped[place];
            starts[sources[contact] + 1]++;
            roles[sources[contact]] |= Snapshot.SourceRole;
            roles[targets[contact]] |= Snapshot.TargetRole;
            if (undirected)
            {
                starts[targets[contact] + 1]++;
            }
        }

        Adjacency.Accumulate(starts);
        int[] next = [.. starts];
        // An entry holds the neighbour, with the slice of the window in its lowest bits.
        long[] entries = LargePages.Uninitialized<long>(starts[^1]);
        double[]? weights = contacts.HasWeights ? new double[entries.Length] : null;
        double slicesPerTime = Adjacency.SliceCount / (edges[window + 1] - edges[window]);
        for (int place = first; place < end; place++)
        {
            int contact = grouped is null ? place : grouped[place];
            long slice = Math.Min((long)((times[contact] - edges[window]) * slicesPerTime), Adjacency.SliceCount - 1);
            int slot = next[sources[contact]];
            next[sources[contact]] = slot + 1;
            entries[slot] = ((long)targets[contact] << SliceBits) | slice;
            weights?[slot] = contactWeights[contact];
            if (undirected)
            {
                slot = next[targets[contact]];
                next[targets[contact]] = slot + 1;
                entries[slot] = ((long)sources[contact] << SliceBits) | slice;
                weights?[slot] = contactWeights[contact];
            }
        }

        return new Snapshot(
            range.At(edges[window]),
            range.At(edges[window + 1]),
            Merge(starts, entries, weights),
            roles,
            end - first,
            undirected
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Adjacency Merge(int[] entryStarts, long[] entries, double[]? entryWeights)
    {
        var starts = new int[entryStarts.Length];
        for (int node = 0; node + 1 < starts.Length; node++)
        {
            Range own = entryStarts[node]..entryStarts[node + 1];
            Span<long> run = entries.AsSpan(own);
            if (entryWeights is null)
            {
                Sort(run);
            }
            else
            {
                run.Sort(entryWeights.AsSpan(own));
            }

            int distinct = 0;
            for (int i = 0; i < run.Length; i++)
            {
                distinct += i == 0 || run[i] >> SliceBits != run[i - 1] >> SliceBits ? 1 : 0;
            }

            starts[node + 1] = starts[node] + distinct;
        }

        var links = new Adjacency(
            starts,
            new int[starts[^1]],
            new uint[starts[^1]],
            entryWeights is null ? null : new double[starts[^1]]
        );
        int link = 0;
        int entry = 0;
        for (int node = 0; node + 1 < starts.Length; node++)
        {
            for (int end = entryStarts[node + 1]; entry < end; link++)
            {
                int first = entry;
                int neighbour = (int)(entries[entry] >> SliceBits);
                for (; entry < end && entries[entry] >> SliceBits == neighbour; entry++)
                {
                    links.Slices[link] |= 1u << (int)(entries[entry] & (Adjacency.SliceCount - 1));
                }

                links.Neighbours[link] = neighbour;
                links.Weights?[link] = SumInOrder(entryWeights.AsSpan(first..entry));
            }
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<long> run)
    {
        if (run.Length > ShortRun)
        {
            run.Sort();
            return;
        }

        for (int i = 1; i < run.Length; i++)
        {
            long entry = run[i];
            int place = i;
            for (; place > 0 && run[place - 1] > entry; place--)
            {
                run[place] = run[place - 1];
            }

            run[place] = entry;
        }
    }

    // Rounding depends on the order of a sum, and results must not depend on the order of rows.
    private static double SumInOrder(Span<double> weights)
    {
        weights.Sort();
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GroupOf(double time, int likely)
    {
        if ((likely == 0 || time >= edges[likely - 1]) && (likely == edges.Length || time < edges[likely]))
        {
            return likely;
        }

        int found = Array.BinarySearch(edges, time);
        return found < 0 ? ~found : found + 1;
    }
}
