using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>For each row and each of 512 outbreaks, the number of runs that infect it. Plane p has bit p of every count.</summary>
internal sealed unsafe class RunCounts(int rowCount, int runs)
{
    /// <summary>Runs are added this many at a time, so that the planes are read and written seldom.</summary>
    public const int RunsAtOnce = 16;

    private const int RowsPerPiece = 4096;

    // A row's planes lie together, and those of the empty row stay empty. The collector owns them, as they outlive a search.
    private readonly FloatRows storage = FloatRows.Cleared((rowCount + 1) * PlanesFor(runs));

    public int Planes { get; } = PlanesFor(runs);

    /// <summary>The outbreaks that are counted.</summary>
    public int[] IndexCases { get; set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512* PlanesOf(int row) => (Bits512*)Unsafe.AsPointer(ref storage.Rows[row * Planes]);

    /// <summary>Adds runs whose final rows lie end to end. The first of a batch replace the counts.</summary>
    public void Add(BitRows finals, int count, bool isFirst, Work work) =>
        work.For("", (rowCount + RowsPerPiece - 1) / RowsPerPiece, piece =>
            Add(finals.Rows, count, isFirst, piece * RowsPerPiece, Math.Min(rowCount, (piece + 1) * RowsPerPiece))
        );

    private static int PlanesFor(int runs) => BitOperations.Log2((uint)runs) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Bits512* finals, int count, bool isFirst, int from, int to)
    {
        // A tile of the planes stays in the cache while the runs stream past it, two at a time.
        const int Tile = 32,
            SumPlanes = 5;
        Bits512* sums = stackalloc Bits512[SumPlanes * Tile];
        for (int start = from; start < to; start += Tile)
        {
            int rows = Math.Min(Tile, to - start);
            BitRows.Clear(sums, SumPlanes * Tile);
            for (int run = 0; run < count; run += 2)
            {
                Bits512* one = finals + ((long)run * rowCount) + start,
                    other = one + rowCount;
                for (int i = 0; i < rows; i++)
                {
                    CpuCache.Prefetch(one + Tile + i);
                    CpuCache.Prefetch(other + Tile + i);
                    Bits512* sum = sums + (i * SumPlanes);
                    Bits512 carry = LaneCounter.CarrySave(ref sum[0], one[i], run + 1 < count ? other[i] : default);
                    sum[4] |= Increment(ref sum[3], Increment(ref sum[2], Increment(ref sum[1], carry)));
                }
            }

            for (int i = 0; i < rows; i++)
            {
                Bits512 carry = default;
                Bits512* place = PlanesOf(start + i);
                for (int plane = 0; plane < Planes; plane++, place++)
                {
                    CpuCache.Prefetch(place + (Tile * Planes));
                    Bits512 total = isFirst ? default : *place;
                    carry = LaneCounter.CarrySave(
                        ref total,
                        plane < SumPlanes ? sums[(i * SumPlanes) + plane] : default,
                        carry
                    );
                    *place = total;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bits512 Increment(ref Bits512 plane, Bits512 bit)
    {
        Bits512 carry = plane & bit;
        plane ^= bit;
        return carry;
    }
}
