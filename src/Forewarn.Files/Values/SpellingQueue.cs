using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>
/// Numbers cells a block at a time. A table of a country's ids is larger than the processor's cache,
/// and asking for many slots before any is needed lets those waits for memory overlap.
/// </summary>
internal sealed class SpellingQueue(Spellings spellings)
{
    private const int Capacity = 128;

    private readonly (Spellings.Key Key, int End, int Place, long Line)[] waiting = new (Spellings.Key, int, int, long)[
        Capacity
    ];
    private byte[] text = new byte[32 * Capacity];
    private int count;
    private int length;

    public bool IsFull => count == Capacity;

    /// <summary>Copies a cell whose number belongs at <paramref name="place"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> cell, long line, int place)
    {
        if (length + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (length + cell.Length));
        }

        cell.CopyTo(text.AsSpan(length));
        waiting[count++] = (Spellings.KeyOf(cell), length += cell.Length, place, line);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush(int[] numbers)
    {
        for (int i = 0; i < count; i++)
        {
            spellings.Touch(waiting[i].Key);
        }

        for (int i = 0, start = 0; i < count; start = waiting[i++].End)
        {
            ref var cell = ref waiting[i];
            numbers[cell.Place] = spellings.Add(cell.Key, text.AsSpan(start, cell.End - start), cell.Line);
        }

        (count, length) = (0, 0);
    }
}
