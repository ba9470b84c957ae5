using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// One number for each of sixteen outbreaks in every row, each row on its own cache line. They start uncleared.
/// </summary>
internal sealed class FloatRows
{
    public const int Lanes = 16;

    private readonly float[] storage;
    private readonly int offset;

    public FloatRows(int count)
    {
        storage = LargePages.Uninitialized<float>((count + 1) * Lanes, pinned: true);
        nint pastLine = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) % CpuCache.LineBytes;
        offset = (int)((CpuCache.LineBytes - pastLine) % CpuCache.LineBytes) / sizeof(float);
    }

    public static FloatRows Cleared(int count)
    {
        var rows = new FloatRows(count);
        rows.Values.Clear();
        return rows;
    }

    /// <summary>Row by row: the value of a lane is at row × 16 + lane.</summary>
    public Span<float> Values => storage.AsSpan(offset, storage.Length - Lanes);

    public Span<Floats16> Rows => MemoryMarshal.Cast<float, Floats16>(Values);

    /// <summary>The same memory, for those who need aligned rows of bits that the collector owns.</summary>
    public Span<Bits512> AsBits => MemoryMarshal.Cast<float, Bits512>(Values);
}
