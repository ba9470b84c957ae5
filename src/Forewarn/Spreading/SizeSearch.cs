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

        byte now = stamps[indexCase] = stamp;
        frontier[0] = indexCase;
        int size = 0;
        fixed (int* first = starts, neighbours = paddedNeighbours, current = frontier, candidates = exposed)
        fixed (byte* seen = stamps)
        {
            for (int step = 0, count = 1; step < steps && count > 0; step++, size += count)
            {
                int* end = candidates;
                for (int i = 0; i < count; i++)
                {
                    int start = first[current[i]], degree = first[current[i] + 1] - start, copied = 0;
                    do
                    {
                        Vector512.Load(neighbours + start + copied).Store(end + copied);
                        copied += Copied;
                    }
                    while (copied < degree);
                    end += degree;
                }

                count = 0;
                for (int* candidate = candidates; candidate < end; candidate++)
                {
                    // The last step has most of the links, and needs no frontier.
                    int node = *candidate;
                    if (step + 1 < steps)
                    {
                        current[count] = node;
                    }

                    count += Unsafe.BitCast<bool, byte>(seen[node] != now);
                    seen[node] = now;
                }
            }
        }

        return size;
    }
}
