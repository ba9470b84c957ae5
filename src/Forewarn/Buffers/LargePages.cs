using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// Asks Linux to back a buffer with 2 MB pages. Reading rows at random from ordinary pages spends
/// much of its time translating addresses. It is only a hint, and elsewhere nothing happens.
/// </summary>
internal static unsafe class LargePages
{
    public const int Size = 2 << 20;

    private const int HugePageAdvice = 14;

    private static readonly delegate* unmanaged<nuint, nuint, int, int> Madvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nuint, nuint, int, int>)address
            : null;

    /// <summary>Call it before the buffer is first written. No memory outside the buffer is advised.</summary>
    public static void Request<T>(Span<T> buffer)
        where T : unmanaged
    {
        fixed (T* start = buffer)
        {
            var (first, bytes) = WholePagesIn((nuint)start, (nuint)buffer.Length * (nuint)sizeof(T));
            if (Madvise is not null && bytes > 0)
            {
                _ = Madvise(first, bytes, HugePageAdvice);
            }
        }
    }

    /// <summary>The large pages that lie wholly inside a range of addresses.</summary>
    public static (nuint Start, nuint Bytes) WholePagesIn(nuint start, nuint bytes)
    {
        nuint first = (start + Size - 1) / Size * Size;
        nuint end = (start + bytes) / Size * Size;
        return (first, first < end ? end - first : 0);
    }

    /// <summary>An array that is not cleared, for a caller that is about to fill it.</summary>
    public static T[] Uninitialized<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned);
        Request(array.AsSpan());
        return array;
    }

    public static T[] Cleared<T>(int length)
        where T : unmanaged
    {
        T[] array = Uninitialized<T>(length);
        Array.Clear(array);
        return array;
    }
}
