using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// The nodes within so many remembered links of the index cases, for as long as they are few. The first steps of a
/// <see cref="Propagation"/> leave all others at zero, and can skip them.
/// </summary>
internal sealed class NearbyNodes(int nodeCount)
{
    // Once more than one node in this many is near, the next step reaches most links anyway.
    private const int FewIsOneIn = 25;

    private readonly bool[] isNear = new bool[nodeCount];

    // The near nodes in the order in which they were found. The links of the first so many have been followed.
    private readonly List<int> found = [];
    private int followed;

    public void Start(ReadOnlySpan<int[]> outbreaks)
    {
        Array.Clear(isNear);
        found.Clear();
        followed = 0;
        foreach (int[] outbreak in outbreaks)
        {
            Add(outbreak);
        }
    }

    /// <summary>
    /// Goes one link further, and says which nodes are then near. Null, for all, when they are no longer few.
    /// </summary>
    public bool[]? Widen(OnwardLinks links)
    {
        if (found.Count > isNear.Length / FewIsOneIn)
        {
            return null;
        }

        for (int end = found.Count; followed < end; followed++)
        {
            Add(links.TargetsOf(found[followed]));
        }

        return isNear;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            if (!isNear[node])
            {
                isNear[node] = true;
                found.Add(node);
            }
        }
    }
}
