using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Rows of 512 bits, each on its own cache line. The runtime splits <c>Vector512</c> into 256-bit,
/// 128-bit or scalar operations where the processor lacks it, so one kernel serves all of them.
/// </summary>
internal sealed unsafe class BitRows : IDisposable
{
    public const int Lanes = 512;

    private const int RowBytes = Lanes / 8;

    public BitRows(long count)
    {
        nuint bytes = (nuint)count * RowBytes,
            alignment = bytes < LargePages.Size ? (nuint)RowBytes : LargePages.Size;
        bytes = (bytes + alignment - 1) / alignment * alignment;
        Rows = (Bits512*)NativeMemory.AlignedAlloc(bytes, alignment);
        LargePages.Request(Rows, bytes);
    }

    /// <summary>Not cleared.</summary>
    public Bits512* Rows { get; private set; }

    public static void Clear(Bits512* rows, int count) => NativeMemory.Clear(rows, (nuint)count * RowBytes);

    public void Dispose()
    {
        NativeMemory.AlignedFree(Rows);
        Rows = null;
    }
}
