using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The nodes within so many remembered links of the index cases, for as long as they are few. The first steps of a
/// <see cref="Propagation"/> leave all others at zero, and can skip them.
/// </summary>
internal sealed class NearbyNodes(int nodeCount)
{
    // Once more than one node in this many is near, the next step reaches most links anyway.
    private const int FewIsOneIn = 100;

    private readonly bool[] isNear = new bool[nodeCount];
    private readonly bool[] wasNear = new bool[nodeCount];

    public void Start(ReadOnlySpan<int[]> outbreaks)
    {
        Array.Clear(isNear);
        foreach (int[] outbreak in outbreaks)
        {
            Array.ForEach(outbreak, node => isNear[node] = true);
        }
    }

    /// <summary>
    /// Goes one link further, and says which nodes are then near. Null, for all, when they are no longer few.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Widen(LinkMemory links, bool againstLinksToo)
    {
        if (isNear.AsSpan().Count(true) * FewIsOneIn > isNear.Length)
        {
            return null;
        }

        bool[] before = wasNear;
        isNear.CopyTo(before, 0);
        ReadOnlySpan<int> sources = links.Sources.AsSpan(0, links.Count);
        int target = 0;
        for (int link = 0; link < sources.Length; link++)
        {
            if (before[sources[link]])
            {
                while (links.Starts[target + 1] <= link)
                {
                    target++;
                }

                isNear[target] = true;
            }
        }

        if (againstLinksToo)
        {
            AddSourcesOf(before, links);
        }

        return isNear;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSourcesOf(bool[] targets, LinkMemory links)
    {
        for (int node = 0; node < targets.Length; node++)
        {
            if (targets[node])
            {
                foreach (int source in links.SourcesOf(node))
                {
                    isNear[source] = true;
                }
            }
        }
    }
}
