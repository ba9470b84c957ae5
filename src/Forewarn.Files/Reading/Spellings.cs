using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>
/// Numbers the distinct cells of a column as they are spelled. Cleaning and parsing then happen
/// once for each spelling, with all of them in view, and never once for each row.
/// </summary>
internal sealed class Spellings
{
    // Fifteen bytes and the length fit in a key, which then needs no look at the text itself.
    private const int LongestPacked = 15;

    private (ulong Low, ulong High)[] keys = new (ulong, ulong)[256];
    private (int Start, int Length)[] places = new (int, int)[256];
    private int[] table = new int[1024];
    private byte[] text = new byte[4096];
    private int textLength;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> Bytes(int spelling) => text.AsSpan(places[spelling].Start, places[spelling].Length);

    public string Text(int spelling) => Encoding.UTF8.GetString(Bytes(spelling));

    /// <summary>The number of this spelling. A new one gets the next number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> cell)
    {
        var (low, high) = Key(cell);
        for (int mask = table.Length - 1, slot = Hash(low, high) & mask; ; slot = (slot + 1) & mask)
        {
            int found = table[slot] - 1;
            if (found < 0)
            {
                return Insert(cell, low, high, slot);
            }

            if (keys[found].Low == low && keys[found].High == high && (cell.Length <= LongestPacked || cell.SequenceEqual(Bytes(found))))
            {
                return found;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Low, ulong High) Key(ReadOnlySpan<byte> cell)
    {
        ulong low = 0, length = (ulong)cell.Length << 56;
        if (cell.Length < 8)
        {
            foreach (byte character in cell)
            {
                low = (low << 8) | character;
            }

            return (low, length);
        }

        low = BinaryPrimitives.ReadUInt64LittleEndian(cell);
        return cell.Length <= LongestPacked
            ? (low, (BinaryPrimitives.ReadUInt64LittleEndian(cell[^8..]) >> 8) | length)
            : (low, LongHash(cell));
    }

    // The top byte is one that no packed length has.
    private static ulong LongHash(ReadOnlySpan<byte> cell)
    {
        var hash = default(HashCode);
        hash.AddBytes(cell);
        return (uint)hash.ToHashCode() | (0xFFUL << 56);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ulong low, ulong high)
    {
        ulong mixed = (low * 0x9E3779B97F4A7C15) ^ (high * 0xC2B2AE3D27D4EB4F);
        return (int)(((mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Insert(ReadOnlySpan<byte> cell, ulong low, ulong high, int slot)
    {
        if (textLength + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (textLength + cell.Length));
        }

        cell.CopyTo(text.AsSpan(textLength));
        (keys[Count], places[Count]) = ((low, high), (textLength, cell.Length));
        textLength += cell.Length;
        table[slot] = ++Count;
        if (Count == keys.Length)
        {
            Array.Resize(ref keys, 2 * Count);
            Array.Resize(ref places, 2 * Count);
            table = new int[4 * keys.Length];
            for (int spelling = 0, mask = table.Length - 1; spelling < Count; spelling++)
            {
                for (slot = Hash(keys[spelling].Low, keys[spelling].High) & mask; table[slot] != 0;)
                {
                    slot = (slot + 1) & mask;
                }

                table[slot] = spelling + 1;
            }
        }

        return Count - 1;
    }
}
