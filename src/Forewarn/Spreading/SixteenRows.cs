using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>One number for each of sixteen outbreaks in every row, each row on its own cache line. They start uncleared.</summary>
internal sealed class SixteenRows
{
    public const int Lanes = 16;

    private readonly float[] storage;
    private readonly int offset;

    public SixteenRows(int count)
    {
        storage = LargePages.Uninitialized<float>((count + 1) * Lanes, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & 63) / sizeof(float);
    }

    public static SixteenRows Cleared(int count)
    {
        var rows = new SixteenRows(count);
        rows.Values.Clear();
        return rows;
    }

    /// <summary>Row by row: the value of a lane is at row × 16 + lane.</summary>
    public Span<float> Values => storage.AsSpan(offset, storage.Length - Lanes);

    public Span<Sixteen> Rows => MemoryMarshal.Cast<float, Sixteen>(Values);
}
