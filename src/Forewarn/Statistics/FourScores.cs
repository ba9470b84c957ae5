using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Up to four regressions on the same features, worked out at once. <see cref="LinearScore.Of"/> is its twin.
/// </summary>
internal sealed class FourScores
{
    private readonly Vector128<float> atMeans;
    private readonly (Vector128<float> Slopes, Vector128<float> Means)[] byFeature;

    public FourScores(LinearScore[] scores)
    {
        atMeans = Across(scores, score => score.AtMeans);
        byFeature = new (Vector128<float>, Vector128<float>)[scores[0].Slopes.Length];
        for (int i = 0; i < byFeature.Length; i++)
        {
            byFeature[i] = (Across(scores, score => score.Slopes[i]), Across(scores, score => score.Means[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<float> Of(ReadOnlySpan<float> features)
    {
        ReadOnlySpan<(Vector128<float> Slopes, Vector128<float> Means)> terms = byFeature.AsSpan(0, features.Length);
        Vector128<float> scores = atMeans;
        for (int i = 0; i < features.Length; i++)
        {
            scores += terms[i].Slopes * (Vector128.Create(features[i]) - terms[i].Means);
        }

        return scores;
    }

    private static Vector128<float> Across(LinearScore[] scores, Func<LinearScore, float> value)
    {
        var lanes = new float[Vector128<float>.Count];
        Array.ConvertAll(scores, score => value(score)).CopyTo(lanes, 0);
        return Vector128.Create(lanes);
    }
}
