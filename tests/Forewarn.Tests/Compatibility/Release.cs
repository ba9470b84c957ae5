namespace Forewarn.Tests;

/// <summary>What is kept of release 0.1.0. The README in its folder describes it.</summary>
internal static class Release
{
    public static string PathOf(string name) =>
        Repository.PathOf($"tests/Forewarn.Tests/Compatibility/release-0.1.0/{name}");
}
