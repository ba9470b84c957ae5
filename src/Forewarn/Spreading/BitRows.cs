using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Rows of 512 bits, each on its own cache line. A lane is one bit of every row, and follows one outbreak. The
/// runtime splits <c>Vector512</c> where the processor lacks it, so one kernel serves all processors.
/// </summary>
internal sealed unsafe class BitRows : IDisposable
{
    public const int Lanes = 512;

    private const int WordBits = 64;

    // The C library gives blocks of this size back to the system when they are freed, but hoards smaller ones.
    // What is never written takes no memory.
    private const int ReturnedBytes = 32 << 20;

    private Bits512* first;
    private int count;

    public BitRows(int count)
    {
        nuint bytes = (nuint)count * CpuCache.LineBytes;
        nuint alignment = bytes < LargePages.Size ? (nuint)CpuCache.LineBytes : LargePages.Size;
        nuint alignedBytes = (bytes + alignment - 1) / alignment * alignment;
        nuint reservedBytes = bytes < LargePages.Size ? alignedBytes : Math.Max(alignedBytes, ReturnedBytes);
        first = (Bits512*)NativeMemory.AlignedAlloc(reservedBytes, alignment);
        this.count = count;
        LargePages.Request(new Span<Bits512>(first, (int)(alignedBytes / CpuCache.LineBytes)));
    }

    /// <summary>They start uncleared, and are gone once disposed.</summary>
    public Span<Bits512> Rows => new(first, count);

    /// <summary>Turns one lane of a row on or off.</summary>
    public static void Flip(ref Bits512 row, int lane) =>
        MemoryMarshal.Cast<Bits512, ulong>(new Span<Bits512>(ref row))[lane / WordBits] ^= 1UL << lane;

    /// <summary>Stores rows that will not be read soon, without pushing others out of the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StorePastCache(ReadOnlySpan<Bits512> rows, int start)
    {
        Debug.Assert(start >= 0 && rows.Length <= count - start, "The rows must fit.");
        Bits512* into = first + start;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i].StoreAlignedNonTemporal((ulong*)(into + i));
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(first);
        first = null;
        count = 0;
    }
}
