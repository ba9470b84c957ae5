using System.Globalization;
using System.Runtime.Intrinsics;

namespace Forewarn.Tests;

public sealed class VectorWidthTests
{
    // The runtime ignores a switch that it does not know, and the narrower runs would then test nothing new.
    [Fact]
    public void A_run_that_asks_for_narrower_vectors_gets_them()
    {
        string? most = Environment.GetEnvironmentVariable("FOREWARN_MOST_VECTOR_BITS");
        Assert.SkipWhen(most is null, "FOREWARN_MOST_VECTOR_BITS does not name a width.");
        int bits =
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128
            : 0;

        Assert.InRange(bits, 0, int.Parse(most, CultureInfo.InvariantCulture));
    }
}
