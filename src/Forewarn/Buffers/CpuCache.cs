using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Forewarn;

/// <summary>Hints to the processor's cache, where it takes them.</summary>
internal static unsafe class CpuCache
{
    /// <summary>Starts fetching memory that will be read soon. Any address is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
