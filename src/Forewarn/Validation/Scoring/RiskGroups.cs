using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Gathers nodes that arrive in order of falling risk into groups of equal risk.</summary>
internal sealed class RiskGroups(int capacity)
{
    private readonly RiskGroup[] groups = LargePages.Uninitialized<RiskGroup>(capacity);
    private int count;

    public ReadOnlySpan<RiskGroup> All => groups.AsSpan(0, count);

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double risk, double nodes, double infected)
    {
        if (count > 0 && groups[count - 1] is var last && last.Risk == risk)
        {
            groups[count - 1] = new RiskGroup(risk, last.Nodes + nodes, last.Infected + infected);
        }
        else if (nodes > 0)
        {
            groups[count] = new RiskGroup(risk, nodes, infected);
            count++;
        }
    }
}
