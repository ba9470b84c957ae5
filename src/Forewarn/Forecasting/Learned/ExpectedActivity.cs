using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// What a node is expected to do on one side of its links in the coming window. All zero for an unknown node.
/// </summary>
internal readonly struct ExpectedActivity
{
    /// <summary>The number of features that it adds to a link of the node.</summary>
    public const int FeatureCount = 4;

    // Keeps a log-linear rate within reason for a hub far outside the examples.
    private const float LargestLogRate = 10;
    private const float SmallestLogRate = -20;
    private const float LargestLogOdds = 9;

    private readonly float degree;
    private readonly float usualDegree;
    private readonly float fidelity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExpectedActivity(float activeLogOdds, float logNewNeighbours, ReadOnlySpan<float> activity)
    {
        ActiveLogOdds = Math.Clamp(activeLogOdds, -LargestLogOdds, LargestLogOdds);
        Active = LinearScore.Probability(ActiveLogOdds);
        NewNeighbours = MathF.Exp(Math.Clamp(logNewNeighbours, SmallestLogRate, LargestLogRate));
        degree = activity[NodeActivity.DegreeFeature];
        usualDegree = activity[NodeActivity.UsualDegreeFeature];
        fidelity = activity[NodeActivity.FidelityFeature];
    }

    public float ActiveLogOdds { get; }

    /// <summary>The chance that it has a link.</summary>
    public float Active { get; }

    /// <summary>The expected number of neighbours that are not among its remembered ones.</summary>
    public float NewNeighbours { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(Span<float> features)
    {
        features[0] = ActiveLogOdds;
        features[1] = degree;
        features[2] = usualDegree;
        features[3] = fidelity;
    }
}
