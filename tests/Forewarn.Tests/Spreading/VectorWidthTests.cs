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
        int bits = 0;
        if (Vector512.IsHardwareAccelerated)
        {
            bits = 512;
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            bits = 256;
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            bits = 128;
        }

        Assert.InRange(bits, 0, int.Parse(most, CultureInfo.InvariantCulture));
    }
}
