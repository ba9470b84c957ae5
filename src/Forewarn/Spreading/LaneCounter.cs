using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Counts the set bits of many rows for all 512 lanes at once. The counts are held vertically:
/// plane p has bit p of every lane's count.
/// </summary>
internal sealed unsafe class LaneCounter : IDisposable
{
    /// <summary>The number of rows that <see cref="AddBlock"/> takes.</summary>
    public const int Block = 16;

    private const int Planes = 32;

    private readonly BitRows planes = new(Planes);
    private int added;

    public LaneCounter() => BitRows.Clear(planes.Rows, Planes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Bits512* rows, int count)
    {
        added += count;
        int i = 0;
        for (; i + Block <= count; i += Block)
        {
            AddBlock(rows + i);
        }

        for (; i < count; i++)
        {
            Carry(rows[i], 0);
        }
    }

    /// <summary>Adds the bits that two lists of rows share. <paramref name="scratch"/> has room for as many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShared(Bits512* one, Bits512* other, int count, Bits512* scratch)
    {
        for (int i = 0; i < count; i++)
        {
            scratch[i] = one[i] & other[i];
        }

        Add(scratch, count);
    }

    /// <summary>Writes the 512 counts, and starts again from zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drain(Span<int> counts)
    {
        int used = 32 - BitOperations.LeadingZeroCount((uint)added);
        Vector512<int> bits = Vector512.Create(
            1,
            2,
            4,
            8,
            16,
            32,
            64,
            128,
            256,
            512,
            1024,
            2048,
            4096,
            8192,
            16384,
            32768
        );
        var pieces = (ushort*)planes.Rows;
        for (int piece = 0; piece < BitRows.Lanes / 16; piece++)
        {
            Vector512<int> total = default;
            for (int plane = used - 1; plane >= 0; plane--)
            {
                // A true comparison is −1, so subtracting it adds the bit.
                total =
                    total + total - Vector512.Equals(Vector512.Create((int)pieces[(plane * 32) + piece]) & bits, bits);
            }

            total.CopyTo(counts[(piece * 16)..]);
        }

        BitRows.Clear(planes.Rows, used);
        added = 0;
    }

    public void Dispose() => planes.Dispose();

    /// <summary>Adds two rows to a plane, and returns what carries into the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 CarrySave(ref Bits512 plane, Bits512 a, Bits512 b)
    {
        Bits512 differ = plane ^ a,
            carry = (plane & a) | (differ & b);
        plane = differ ^ b;
        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bits512 AddFour(ref Bits512 ones, ref Bits512 twos, Bits512* rows)
    {
        Bits512 first = CarrySave(ref ones, rows[0], rows[1]),
            second = CarrySave(ref ones, rows[2], rows[3]);
        return CarrySave(ref twos, first, second);
    }

    // Harley and Seal's tree of adders: sixteen rows leave only one carry to ripple.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(Bits512* rows)
    {
        Bits512* plane = planes.Rows;
        Bits512 ones = plane[0],
            twos = plane[1],
            fours = plane[2],
            eights = plane[3];
        Bits512 a = AddFour(ref ones, ref twos, rows),
            b = AddFour(ref ones, ref twos, rows + 4);
        Bits512 first = CarrySave(ref fours, a, b);
        a = AddFour(ref ones, ref twos, rows + 8);
        b = AddFour(ref ones, ref twos, rows + 12);
        Bits512 second = CarrySave(ref fours, a, b),
            sixteens = CarrySave(ref eights, first, second);
        plane[0] = ones;
        plane[1] = twos;
        plane[2] = fours;
        plane[3] = eights;
        Carry(sixteens, 4);
    }

    // Runs over every plane that can be in use, because stopping early would mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(Bits512 carry, int from)
    {
        for (
            Bits512* plane = planes.Rows + from, end = planes.Rows + 32 - BitOperations.LeadingZeroCount((uint)added);
            plane < end;
            plane++
        )
        {
            Bits512 old = *plane;
            *plane = old ^ carry;
            carry &= old;
        }
    }
}
