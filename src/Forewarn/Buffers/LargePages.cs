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

    /// <summary>Call it before the memory is first written.</summary>
    public static void Request(void* start, nuint bytes)
    {
        nuint first = ((nuint)start + Size - 1) / Size * Size,
            end = ((nuint)start + bytes) / Size * Size;
        if (Madvise is not null && first < end)
        {
            _ = Madvise(first, end - first, HugePageAdvice);
        }
    }

    /// <summary>An array that is not cleared, for a caller that is about to fill it.</summary>
    public static T[] Uninitialized<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length, pinned);
        fixed (T* start = array)
        {
            Request(start, (nuint)length * (nuint)sizeof(T));
        }

        return array;
    }
}
