using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Sizes one small deterministic outbreak at a time, with almost no branch to mispredict: each step
/// copies the frontier's links end to end, and then sifts them. <see cref="PlainSearch"/> is its twin.
/// </summary>
internal sealed unsafe class SizeSearch(int[] starts, int[] paddedNeighbours, int steps)
{
    private const int Copied = 16;

    // A node is infected when it bears the stamp of the present search, so nothing is cleared in between.
    private readonly byte[] stamps = new byte[starts.Length];
    private readonly int[] frontier = new int[starts.Length];
    private readonly LinkRange[] frontierLinks = new LinkRange[starts.Length];
    private readonly int[] exposed = GC.AllocateUninitializedArray<int>(paddedNeighbours.Length);
    private byte stamp;

    /// <summary>The neighbours, with the slack at their end that a whole vector may be copied from.</summary>
    public static int[] Pad(Adjacency links) => [.. links.Neighbours, .. new int[Copied]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(int indexCase)
    {
        if (++stamp == 0)
        {
            Array.Clear(stamps);
            stamp = 1;
        }

        (stamps[indexCase], frontier[0]) = (stamp, indexCase);
        int size = 0;
        fixed (
            int* first = starts,
                neighbours = paddedNeighbours,
                current = frontier,
                candidates = exposed
        )
        fixed (LinkRange* ranges = frontierLinks)
        fixed (byte* seen = stamps)
        {
            for (int step = 1, count = 1; step <= steps && count > 0; step++, size += count)
            {
                int* end = Expose(current, count, first, neighbours, ranges, candidates);
                count =
                    step < steps ? Sift(candidates, end, seen, stamp, current) : CountNew(candidates, end, seen, stamp);
            }
        }

        return size;
    }

    // Two passes, so that all the frontier's links are on their way into the cache before the first is needed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int* Expose(int* nodes, nint count, int* first, int* neighbours, LinkRange* ranges, int* into)
    {
        for (nint i = 0; i < count; i++)
        {
            CpuCache.Prefetch(neighbours + (ranges[i] = *(LinkRange*)(first + nodes[i])).Start);
        }

        for (nint i = 0; i < count; i++)
        {
            nint start = ranges[i].Start,
                degree = ranges[i].End - start,
                copied = 0;
            do
            {
                Vector512.Load(neighbours + start + copied).Store(into + copied);
                copied += Copied;
            } while (copied < degree);
            into += degree;
        }

        return into;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Sift(int* candidate, int* end, byte* seen, byte stamp, int* infected)
    {
        nint count = 0;
        for (; candidate < end; candidate++)
        {
            count += Infect(seen + (infected[count] = *candidate), stamp);
        }

        return (int)count;
    }

    // The last step has most of the links, and needs no frontier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int CountNew(int* candidate, int* end, byte* seen, byte stamp)
    {
        int count = 0;
        for (; candidate < end; candidate++)
        {
            count += Infect(seen + *candidate, stamp);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Infect(byte* seen, byte stamp)
    {
        bool isNew = *seen != stamp;
        *seen = stamp;
        return Unsafe.BitCast<bool, byte>(isNew);
    }

    /// <summary>Two neighbouring entries of <c>starts</c>.</summary>
    private readonly record struct LinkRange(int Start, int End);
}
