using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Searches numbers that are in rising order.</summary>
internal static class Rising
{
    /// <summary>How many are no greater than a value. It has no branch for random values to make mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountAtMost<T>(ReadOnlySpan<T> numbers, T value)
        where T : INumber<T>
    {
        int low = 0;
        for (int left = numbers.Length; left > 1; left -= left / 2)
        {
            int half = left / 2;
            low += half * (numbers[low + half - 1] <= value ? 1 : 0);
        }

        return numbers.IsEmpty ? 0 : low + (numbers[low] <= value ? 1 : 0);
    }
}
