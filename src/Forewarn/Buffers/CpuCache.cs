using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Forewarn;

/// <summary>Hints to the processor's cache, where it takes them. A hint reads nothing, so it needs no bounds.</summary>
internal static unsafe class CpuCache
{
    public const int LineBytes = 64;

    /// <summary>Starts fetching memory that will be read soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>The same for a value of any type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref T item) => Prefetch(Unsafe.AsPointer(ref item));

    /// <summary>Starts fetching one item. The index may lie past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ReadOnlySpan<T> items, nint index)
        where T : unmanaged => Prefetch((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index);

    /// <summary>The same for an item that may lie across two lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchWhole<T>(ReadOnlySpan<T> items, nint index)
        where T : unmanaged
    {
        T* item = (T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index;
        Prefetch(item);
        Prefetch((byte*)(item + 1) - 1);
    }
}
