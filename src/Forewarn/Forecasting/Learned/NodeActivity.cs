using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// How a node has behaved on one side of its links. Sums over windows fade by <see cref="RememberedLink.SlowFade"/>.
/// </summary>
internal struct NodeActivity
{
    public const int FeatureCount = 8;

    // Positions among the features.
    public const int DegreeFeature = 0;
    public const int UsualDegreeFeature = 1;
    public const int FidelityFeature = 2;
    public const int RecentFeature = 3;
    public const int GapFeature = 4;
    public const int IsActiveFeature = 5;
    public const int PreviousDegreeFeature = 6;
    public const int ActiveShareFeature = 7;

    /// <summary>One more than the windows for which a link is remembered.</summary>
    public const float LongestGap = 17;

    // A node with no past is taken to have kept a quarter of two links.
    private const float PriorKept = 0.5f;
    private const float PriorKeepable = 2;

    private float degrees;
    private float activeWindows;
    private float keptLinks;
    private float keepableLinks;
    private float recent;

    public int Degree { get; private set; }

    public int PreviousDegree { get; private set; }

    /// <summary>The neighbours that it had in both of the last two windows.</summary>
    public int Kept { get; private set; }

    /// <summary>The windows since its last contact, or since the history began.</summary>
    public float Gap { get; private set; }

    /// <summary>Moves on one window. <see cref="Notice"/> is then called with each of its remembered links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int degree)
    {
        const float Fade = RememberedLink.SlowFade;
        degrees = (degrees * Fade) + degree;
        activeWindows = (activeWindows * Fade) + Math.Min(degree, 1);
        keepableLinks = (keepableLinks * Fade) + Degree;
        keptLinks = (keptLinks + Kept) * Fade;
        PreviousDegree = Degree;
        Degree = degree;
        Kept = 0;
        recent = 0;
        Gap = float.MinNative(Gap + 1, LongestGap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Notice(RememberedLink link)
    {
        Kept += link.Presence & (link.Presence >> 1) & 1;
        recent += link.Recent;
        Gap = float.MinNative(Gap, link.Gap);
    }

    /// <summary>Writes its features. <paramref name="windows"/> is the faded count of all windows so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Describe(Span<float> features, float windows)
    {
        features[DegreeFeature] = RepeatedLog.Of(1 + Degree);
        features[UsualDegreeFeature] = MathF.Log(Smoothing.UsualDegree + (degrees / windows));
        features[FidelityFeature] = (keptLinks + Kept + PriorKept) / (keepableLinks + PriorKeepable);
        features[RecentFeature] = MathF.Log(Smoothing.RecentUsesOfNode + recent);
        features[GapFeature] = RepeatedLog.Of(Smoothing.Gap + Gap);
        features[IsActiveFeature] = Math.Min(Degree, 1);
        features[PreviousDegreeFeature] = RepeatedLog.Of(1 + PreviousDegree);
        features[ActiveShareFeature] = activeWindows / windows;
    }
}
