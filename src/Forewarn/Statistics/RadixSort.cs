using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Stable ordering of large key arrays, several times faster than a comparison sort.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int DigitMask = (1 << DigitBits) - 1;

    /// <summary>The positions of the keys from smallest to largest, equal keys keeping their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(ReadOnlySpan<ulong> keys)
    {
        int[] order = new int[keys.Length];
        int[] spare = new int[keys.Length];
        ulong differing = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            order[i] = i;
            differing |= keys[i] ^ keys[0];
        }

        var starts = new int[DigitMask + 2];
        for (int shift = 0; shift < 64; shift += DigitBits)
        {
            if (((differing >> shift) & DigitMask) == 0)
            {
                continue;
            }

            Array.Clear(starts);
            foreach (ulong key in keys)
            {
                starts[(int)((key >> shift) & DigitMask) + 1]++;
            }

            for (int digit = 0; digit <= DigitMask; digit++)
            {
                starts[digit + 1] += starts[digit];
            }

            foreach (int position in order)
            {
                ref int next = ref starts[(int)((keys[position] >> shift) & DigitMask)];
                spare[next] = position;
                next++;
            }

            (order, spare) = (spare, order);
        }

        return order;
    }

    /// <summary>A key that puts larger numbers first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Descending(double value)
    {
        // Adding zero turns −0 into 0, so that the two tie.
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return bits < 0 ? (ulong)bits : (ulong)(long.MaxValue - bits);
    }
}
