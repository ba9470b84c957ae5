namespace Forewarn;

/// <summary>Remembers the last sums around nodes, since one kernel serves many draws. It changes no result.</summary>
internal sealed class NearbyCache
{
    private const int Size = 1 << 13;

    [ThreadStatic]
    private static NearbyCache? ofThread;

    private readonly (long Kernel, int Node)[] keys = new (long, int)[Size];
    private readonly Floats16[] sums = new Floats16[Size];

    public static NearbyCache OfThread => ofThread ??= new NearbyCache();

    /// <summary>A kernel must serve one map only.</summary>
    public Floats16 Of(LocalRoute local, int node, DistanceKernel kernel)
    {
        int slot = (int)((node + (kernel.Number * 2531)) & (Size - 1));
        if (keys[slot] != (kernel.Number, node))
        {
            keys[slot] = (kernel.Number, node);
            sums[slot] = local.Nearby(node, kernel);
        }

        return sums[slot];
    }
}
