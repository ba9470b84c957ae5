using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Stable ordering of large key arrays, several times faster than a comparison sort.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int DigitMask = (1 << DigitBits) - 1;

    // A position is sorted in one word with a piece of its key, so that keys are not looked up at random.
    private const int PositionBits = 31;
    private const int PieceBits = 64 - PositionBits;
    private const ulong PieceMask = (1UL << PieceBits) - 1;

    /// <summary>The positions of the keys from smallest to largest, equal keys keeping their order.</summary>
    public static int[] Order(ReadOnlySpan<ulong> keys)
    {
        var order = new int[keys.Length];
        Order(keys, order, GC.AllocateUninitializedArray<ulong>(2 * keys.Length));
        return order;
    }

    /// <summary>The same, for a caller that sorts again and again. The scratch is twice as long as the keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Order(ReadOnlySpan<ulong> keys, Span<int> order, Span<ulong> scratch)
    {
        ulong unsorted = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            order[i] = i;
            unsorted |= keys[i] ^ keys[0];
        }

        while (unsorted != 0)
        {
            int lowestBit = BitOperations.TrailingZeroCount(unsorted);
            Span<ulong> words = scratch[..keys.Length];
            Span<ulong> spare = scratch.Slice(keys.Length, keys.Length);
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (keys[order[i]] >> lowestBit << PositionBits) | (uint)order[i];
            }

            ulong differing = unsorted >> lowestBit << PositionBits;
            for (int shift = PositionBits; shift < 64; shift += DigitBits)
            {
                if (((differing >> shift) & DigitMask) != 0)
                {
                    SortByDigit(words, spare, shift);
                    Span<ulong> sorted = spare;
                    spare = words;
                    words = sorted;
                }
            }

            for (int i = 0; i < words.Length; i++)
            {
                order[i] = (int)words[i] & int.MaxValue;
            }

            unsorted &= ~(PieceMask << lowestBit);
        }
    }

    /// <summary>A key that puts larger numbers first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Descending(double value)
    {
        // Adding zero turns −0 into 0, so that the two tie.
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return bits < 0 ? (ulong)bits : (ulong)(long.MaxValue - bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<ulong> words, Span<ulong> into, int shift)
    {
        Span<int> next = stackalloc int[DigitMask + 1];
        foreach (ulong word in words)
        {
            next[(int)(word >> shift) & DigitMask]++;
        }

        int start = 0;
        foreach (ref int count in next)
        {
            (count, start) = (start, start + count);
        }

        foreach (ulong word in words)
        {
            ref int place = ref next[(int)(word >> shift) & DigitMask];
            into[place] = word;
            place++;
        }
    }
}
