using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The steps on which the cases were found.</summary>
internal sealed class CaseSteps
{
    private readonly Evidence evidence;

    public CaseSteps(OutbreakModel model)
    {
        evidence = model.Evidence;
        Found = new int[model.Clock.Today + 1];
        evidence.Cases.ForEach(known => Found[known.FoundStep]++);
        First = evidence.Cases.Min(known => known.FoundStep);
        Last = evidence.Cases.Max(known => known.FoundStep);
    }

    /// <summary>By step, the number of cases.</summary>
    public int[] Found { get; }

    public int First { get; }

    public int Last { get; }

    /// <summary>Turns the changes into, for each step, the nodes that are infected and not found at its end.</summary>
    public static void Accumulate(Span<int> changes)
    {
        for (int step = 1; step < changes.Length; step++)
        {
            changes[step] += changes[step - 1];
        }
    }

    /// <summary>Notes when a node joins those that are infected and not found, and when it leaves them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddUnfound(int node, double time, Span<int> changes)
    {
        NodeEvidence? known = evidence.Of(node);
        if (known is not { IsCase: true })
        {
            changes[(int)time]++;
        }
        else if (time <= known.InfectedBy)
        {
            changes[(int)time]++;
            changes[known.FoundStep]--;
        }
    }
}
