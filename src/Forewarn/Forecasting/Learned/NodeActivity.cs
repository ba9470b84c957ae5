using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>How a node has behaved on one side of its links. Sums over windows fade by <see cref="RememberedLink.SlowFade"/>.</summary>
internal struct NodeActivity
{
    public const int FeatureCount = 8;

    // Positions among the features, for those that other models reuse.
    public const int DegreeFeature = 0,
        UsualDegreeFeature = 1,
        FidelityFeature = 2,
        RecentFeature = 3,
        GapFeature = 4;

    public const float LongestGap = 17;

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
        (PreviousDegree, Degree, Kept, recent, Gap) = (Degree, degree, 0, 0, float.MinNative(Gap + 1, LongestGap));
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
        features[DegreeFeature] = MathF.Log(1 + Degree);
        features[UsualDegreeFeature] = MathF.Log(0.2f + (degrees / windows));
        features[FidelityFeature] = (keptLinks + Kept + 0.5f) / (keepableLinks + 2);
        features[RecentFeature] = MathF.Log(0.05f + recent);
        features[GapFeature] = MathF.Log(0.03f + Gap);
        features[5] = Math.Min(Degree, 1);
        features[6] = MathF.Log(1 + PreviousDegree);
        features[7] = activeWindows / windows;
    }
}
