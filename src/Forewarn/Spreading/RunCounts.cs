using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>For each node and each of 512 outbreaks, the number of runs that infect it. Plane p has bit p of every count.</summary>
internal sealed unsafe class RunCounts(int nodeCount, int runs) : IDisposable
{
    /// <summary>Runs are added this many at a time, so that the planes are read and written seldom.</summary>
    public const int RunsAtOnce = 16;

    private const int NodesPerPiece = 4096;

    private readonly LaneRows storage = new((long)nodeCount * (BitOperations.Log2((uint)runs) + 1));

    public int Planes { get; } = BitOperations.Log2((uint)runs) + 1;

    public Lane* Plane(int plane) => storage.Rows + ((long)plane * nodeCount);

    /// <summary>Adds runs whose final rows lie end to end. The first of a batch replace the counts.</summary>
    public void Add(LaneRows finals, int count, bool isFirst, Work work) => work.For("", (nodeCount + NodesPerPiece - 1) / NodesPerPiece, piece =>
        Add(finals.Rows, count, isFirst, piece * NodesPerPiece, Math.Min(nodeCount, (piece + 1) * NodesPerPiece)));

    public void Dispose() => storage.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Lane* finals, int count, bool isFirst, int from, int to)
    {
        // A tile of the planes stays in the cache while the runs stream past it, two at a time.
        const int Tile = 32, SumPlanes = 5;
        Lane* sums = stackalloc Lane[SumPlanes * Tile];
        for (int start = from; start < to; start += Tile)
        {
            int nodes = Math.Min(Tile, to - start);
            LaneRows.Clear(sums, SumPlanes * Tile);
            for (int run = 0; run < count; run += 2)
            {
                Lane* one = finals + ((long)run * nodeCount) + start, other = one + nodeCount;
                for (int i = 0; i < nodes; i++)
                {
                    Cache.Prefetch(one + Tile + i);
                    Cache.Prefetch(other + Tile + i);
                    Lane* sum = sums + (i * SumPlanes);
                    Lane carry = LaneCounter.CarrySave(ref sum[0], one[i], run + 1 < count ? other[i] : default);
                    sum[4] |= Increment(ref sum[3], Increment(ref sum[2], Increment(ref sum[1], carry)));
                }
            }

            for (int i = 0; i < nodes; i++)
            {
                Lane carry = default;
                Lane* place = storage.Rows + start + i;
                for (int plane = 0; plane < Planes; plane++, place += nodeCount)
                {
                    Cache.Prefetch(place + Tile);
                    Lane total = isFirst ? default : *place;
                    carry = LaneCounter.CarrySave(ref total, plane < SumPlanes ? sums[(i * SumPlanes) + plane] : default, carry);
                    *place = total;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Increment(ref Lane plane, Lane bit)
    {
        Lane carry = plane & bit;
        plane ^= bit;
        return carry;
    }
}
