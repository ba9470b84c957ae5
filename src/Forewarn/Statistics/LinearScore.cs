using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>A fitted regression, on the scale of its link function.</summary>
/// <param name="AtMeans">The score of an example whose features are all average.</param>
/// <param name="Slopes">The change in score for one unit of each feature.</param>
/// <param name="Means">The mean of each feature in training.</param>
internal sealed record LinearScore(float AtMeans, float[] Slopes, float[] Means)
{
    /// <summary>Log-odds are cut here, where a probability is 0 or 1 for all purposes.</summary>
    public const float LargestLogOdds = 30;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Probability(float logOdds) =>
        1 / (1 + MathF.Exp(-Math.Clamp(logOdds, -LargestLogOdds, LargestLogOdds)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(ReadOnlySpan<float> features)
    {
        ReadOnlySpan<float> slopes = Slopes.AsSpan(0, features.Length);
        ReadOnlySpan<float> means = Means.AsSpan(0, features.Length);
        float score = AtMeans;
        for (int i = 0; i < features.Length; i++)
        {
            score += slopes[i] * (features[i] - means[i]);
        }

        return score;
    }

    /// <summary>How far this value of one feature moves the score from the average example's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Contribution(int feature, float value) => Term(feature).Of(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LinearTerm Term(int feature) => new(Slopes[feature], Means[feature]);
}

/// <summary>One feature's part in a <see cref="LinearScore"/>.</summary>
internal readonly record struct LinearTerm(float Slope, float Mean)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(float value) => Slope * (value - Mean);
}
