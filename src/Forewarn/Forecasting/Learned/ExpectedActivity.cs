using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>What a node is expected to do on one side of its links in the coming window. All zero for an unknown node.</summary>
internal readonly struct ExpectedActivity
{
    /// <summary>The number of features that it adds to a link of the node.</summary>
    public const int FeatureCount = 4;

    // Keeps a log-linear rate within reason for a hub far outside the examples.
    private const float LargestLogRate = 10;

    private readonly float degree;
    private readonly float usualDegree;
    private readonly float fidelity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExpectedActivity(float activeLogOdds, float logNewNeighbours, ReadOnlySpan<float> activity)
    {
        ActiveLogOdds = Math.Clamp(activeLogOdds, -9, 9);
        (Active, NewNeighbours) = (
            LinearScore.Probability(ActiveLogOdds),
            MathF.Exp(Math.Clamp(logNewNeighbours, -20, LargestLogRate))
        );
        (degree, usualDegree, fidelity) = (
            activity[NodeActivity.DegreeFeature],
            activity[NodeActivity.UsualDegreeFeature],
            activity[NodeActivity.FidelityFeature]
        );
    }

    public float ActiveLogOdds { get; }

    /// <summary>The chance that it has a link.</summary>
    public float Active { get; }

    /// <summary>The expected number of neighbours that are not among its remembered ones.</summary>
    public float NewNeighbours { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(Span<float> features) =>
        (features[0], features[1], features[2], features[3]) = (ActiveLogOdds, degree, usualDegree, fidelity);
}
