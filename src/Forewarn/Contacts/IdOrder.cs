using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The order of ids: those made only of digits by value, then the rest by character code.</summary>
internal sealed class IdOrder : IComparer<string>
{
    private const ulong TextFlag = 1UL << 63;
    private const int DigitsThatFit = 18;
    private const int CharactersThatFit = 9;
    private const int CharacterBits = 7;
    private const uint LargestCharacter = (1 << CharacterBits) - 1;

    public static IdOrder Instance { get; } = new();

    /// <summary>
    /// The positions of the ids in sorted order. Sorts on a packed prefix, and compares only its ties.
    /// </summary>
    public static int[] Sort(string[] ids)
    {
        int shared = SharedPrefixLength(ids);
        var keys = new ulong[ids.Length];
        for (int i = 0; i < ids.Length; i++)
        {
            keys[i] = IsNumber(ids[i]) ? NumberKey(ids[i]) : TextKey(ids[i].AsSpan(shared));
        }

        int[] order = RadixSort.Order(keys);
        Comparison<int> byId = (a, b) => Instance.Compare(ids[a], ids[b]);
        int start = 0;
        for (int end = 1; end <= order.Length; end++)
        {
            if (end == order.Length || keys[order[end]] != keys[order[start]])
            {
                if (end - start > 1)
                {
                    order.AsSpan(start..end).Sort(byId);
                }

                start = end;
            }
        }

        return order;
    }

    public int Compare(string? x, string? y)
    {
        bool numberX = IsNumber(x);
        bool numberY = IsNumber(y);
        if (numberX != numberY)
        {
            return numberX ? -1 : 1;
        }

        if (numberX)
        {
            ReadOnlySpan<char> a = x.AsSpan().TrimStart('0');
            ReadOnlySpan<char> b = y.AsSpan().TrimStart('0');
            int byValue = a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);
            if (byValue != 0)
            {
                return byValue;
            }
        }

        return string.CompareOrdinal(x, y);
    }

    private static bool IsNumber(ReadOnlySpan<char> id)
    {
        foreach (char character in id)
        {
            if (!char.IsAsciiDigit(character))
            {
                return false;
            }
        }

        return id.Length > 0;
    }

    private static int SharedPrefixLength(string[] ids)
    {
        ReadOnlySpan<char> shared = Array.Find(ids, id => !IsNumber(id));
        foreach (string id in ids)
        {
            if (!IsNumber(id))
            {
                shared = shared[..shared.CommonPrefixLength(id)];
            }
        }

        return shared.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NumberKey(string id)
    {
        ReadOnlySpan<char> digits = id.AsSpan().TrimStart('0');
        if (digits.Length > DigitsThatFit)
        {
            return TextFlag - 1;
        }

        ulong value = 0;
        foreach (char digit in digits)
        {
            value = (value * 10) + (ulong)(digit - '0');
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TextKey(ReadOnlySpan<char> text)
    {
        ulong key = 0;
        bool saturated = false;
        for (int i = 0; i < CharactersThatFit; i++)
        {
            uint character = i < text.Length ? text[i] : 0u;
            saturated |= character >= LargestCharacter;
            key = (key << CharacterBits) | (saturated ? LargestCharacter : character);
        }

        return TextFlag | key;
    }
}
