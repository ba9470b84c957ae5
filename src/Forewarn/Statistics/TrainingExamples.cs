using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Weighted rows of features, each with its outcome, to fit a regression on.</summary>
internal sealed class TrainingExamples(int featureCount, int capacity)
{
    // A row holds its outcome, its weight, and then its features.
    private readonly float[] rows = new float[(featureCount + 2) * capacity];

    public int FeatureCount => featureCount;

    public int Count { get; private set; }

    /// <summary>Adds a row, and returns its features for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Add(float outcome, float weight)
    {
        int start = Count * (featureCount + 2);
        Count++;
        rows[start] = outcome;
        rows[start + 1] = weight;
        return rows.AsSpan(start + 2, featureCount);
    }

    public float Outcome(int row) => rows[row * (featureCount + 2)];

    public float Weight(int row) => rows[(row * (featureCount + 2)) + 1];

    public ReadOnlySpan<float> Features(int row) => rows.AsSpan((row * (featureCount + 2)) + 2, featureCount);
}
