using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>
/// Numbers the distinct cells of a column as they are spelled. Cleaning and parsing then happen
/// once for each spelling, with all of them in view, and never once for each row.
/// </summary>
/// <param name="mayRepeat">
/// Whether a spelling may get several numbers. A column in which nearly every row is new, as times
/// to the second are, then becomes a plain list, which takes far less time and memory than a table.
/// </param>
internal sealed class Spellings(bool mayRepeat = false)
{
    public const int LeastListed = 1 << 17;

    // Eleven bytes and the length fit in a slot, so that finding a usual id touches one cache line.
    private const int LongestPacked = 11;

    private Slot[] table = new Slot[256];
    private int[] ends = new int[129];
    private long[] lines = new long[128];
    private byte[] text = new byte[1024];
    private bool isList;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> Bytes(int spelling) => text.AsSpan(ends[spelling], ends[spelling + 1] - ends[spelling]);

    public long FirstLine(int spelling) => lines[spelling];

    /// <summary>The number of this spelling. A new one gets the next number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> cell, long line) =>
        !isList ? Add(KeyOf(cell), cell, line)
        : cell.SequenceEqual(Bytes(Count - 1)) ? Count - 1
        : Append(cell, line);

    /// <summary>Brings a key's slot into the processor's cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(Key key) => _ = Volatile.Read(ref table[Hash(key.Low, key.High) & (table.Length - 1)].High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(Key key, ReadOnlySpan<byte> cell, long line)
    {
        var (low, high) = (key.Low, key.High);
        Slot[] slots = table;
        for (int mask = slots.Length - 1, at = Hash(low, high) & mask; ; at = (at + 1) & mask)
        {
            ref Slot slot = ref slots[at];
            if (
                slot.Low == low
                && slot.High == high
                && (cell.Length <= LongestPacked || cell.SequenceEqual(Bytes(slot.Spelling)))
            )
            {
                return slot.Spelling;
            }

            if (slot.High == 0)
            {
                slot = new Slot
                {
                    Low = low,
                    High = high,
                    Spelling = Count,
                };
                return Append(cell, line);
            }
        }
    }

    /// <summary>Adds another's spellings, whose lines come <paramref name="lineShift"/> later, and returns their numbers here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Merge(Spellings other, long lineShift)
    {
        if (isList)
        {
            Reserve(Count + other.Count + 1);
            Array.Resize(ref text, (int)Math.Min(Array.MaxLength, (long)ends[Count] + other.ends[other.Count]));
        }

        var numbers = new int[other.Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Add(other.Bytes(i), other.lines[i] + lineShift);
        }

        return numbers;
    }

    /// <summary>The top byte of a key is never zero, which marks a free slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Key KeyOf(ReadOnlySpan<byte> cell)
    {
        uint length = (uint)(cell.Length + 1) << 24;
        ulong low = 0;
        if (cell.Length < 8)
        {
            foreach (byte character in cell)
            {
                low = (low << 8) | character;
            }

            return new(low, length);
        }

        return cell.Length <= LongestPacked
            ? new(
                BinaryPrimitives.ReadUInt64LittleEndian(cell),
                (BinaryPrimitives.ReadUInt32LittleEndian(cell[^4..]) >> 8) | length
            )
            : new(LongHash(cell), uint.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong LongHash(ReadOnlySpan<byte> cell)
    {
        ulong hash = BinaryPrimitives.ReadUInt64LittleEndian(cell[^8..]) + (ulong)cell.Length;
        for (; cell.Length > 8; cell = cell[8..])
        {
            hash *= 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 29)) + BinaryPrimitives.ReadUInt64LittleEndian(cell);
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ulong low, uint high)
    {
        ulong mixed = (low * 0x9E3779B97F4A7C15) ^ (high * 0xC2B2AE3D27D4EB4F);
        return (int)(((mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Append(ReadOnlySpan<byte> cell, long line)
    {
        long end = (long)ends[Count] + cell.Length;
        if (end > text.Length)
        {
            Array.Resize(
                ref text,
                end <= Array.MaxLength
                    ? (int)Math.Min(2 * end, Array.MaxLength)
                    : throw new InsufficientMemoryException()
            );
        }

        cell.CopyTo(text.AsSpan(ends[Count]));
        (lines[Count], ends[++Count]) = (line, (int)end);
        if (Count == lines.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Reserve(int spellings)
    {
        Array.Resize(ref lines, spellings);
        Array.Resize(ref ends, spellings + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        Reserve(2 * Count);
        isList |= mayRepeat && Count >= LeastListed && lines[Count - 1] - lines[0] < 1.1 * Count;
        if (isList)
        {
            table = [];
            return;
        }

        var larger = new Slot[2 * table.Length];
        foreach (Slot slot in table)
        {
            if (slot.High != 0)
            {
                int mask = larger.Length - 1,
                    at = Hash(slot.Low, slot.High) & mask;
                while (larger[at].High != 0)
                {
                    at = (at + 1) & mask;
                }

                larger[at] = slot;
            }
        }

        table = larger;
    }

    /// <summary>A short cell itself, or the hash of a long one.</summary>
    internal readonly record struct Key(ulong Low, uint High);

    private struct Slot
    {
        public ulong Low;
        public uint High;
        public int Spelling;
    }
}
