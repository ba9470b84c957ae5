using CsCheck;

namespace Forewarn.Tests;

/// <summary>Property checks that try the same cases on every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> cases, Action<T> assert, int count = 100)
    {
        for (uint stream = 1; stream <= count; stream++)
        {
            cases.Sample(assert, seed: new PCG(stream, 0x9E3779B97F4A7C15 * stream).ToString(), iter: 1, threads: 1);
        }
    }
}
