using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>What is remembered of one link. Time is counted in windows, back from the end of the latest.</summary>
/// <param name="Presence">
/// Bit i says whether the link was there i windows before the latest. At 0 it is forgotten.
/// </param>
/// <param name="LastSlice">The part of its last window in which it was last used.</param>
/// <param name="Recent">Its uses, each fading quickly with age.</param>
/// <param name="Uses">Its uses, each fading slowly.</param>
internal readonly record struct RememberedLink(ushort Presence, byte LastSlice, float Recent, float Uses)
{
    public const int FeatureCount = 7;

    // Positions among the features. Those up to the windows depend on the presence alone.
    public const int WindowsFeature = 3;
    public const int RecentFeature = 4;
    public const int GapFeature = 5;
    public const int UsesPerWindowFeature = 6;

    /// <summary>What is left of a slowly fading count after one window.</summary>
    public const float SlowFade = 0.8f;

    // e⁻²: a contact counts half after a third of a window.
    private const float QuickFadeRate = -2;
    private const float QuickFade = 0.135335f;

    // What a use in each part of the latest window adds to Recent.
    private static readonly float[] WorthOfSlice =
    [
        .. Enumerable.Range(0, Adjacency.SliceCount).Select(slice => MathF.Exp(QuickFadeRate * AgeOf(slice))),
    ];

    public bool InLatest => (Presence & 1) != 0;

    public bool InPrevious => (Presence & 2) != 0;

    /// <summary>The time since its last use.</summary>
    public float Gap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BitOperations.TrailingZeroCount(Presence) + AgeOf(LastSlice);
    }

    public float LogRecent => MathF.Log(Recent + Smoothing.RecentUsesOfLink);

    public float LogGap => RepeatedLog.Of(Gap + Smoothing.Gap);

    public float LogUses => RepeatedLog.Of(Uses);

    /// <summary>Writes the features up to <see cref="WindowsFeature"/>.</summary>
    public static void DescribePresence(ushort presence, Span<float> features)
    {
        features[0] = presence & 1;
        features[1] = (presence >> 1) & 1;
        features[2] = presence & (presence >> 1) & 1;
        features[WindowsFeature] = RepeatedLog.Of(FadedWindows(presence));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float AgeOf(int slice) => (Adjacency.SliceCount - 0.5f - slice) / Adjacency.SliceCount;

    /// <summary>The link one window later, in which it was used in these <see cref="Adjacency.Slices"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RememberedLink After(uint slices)
    {
        float recent = Recent * QuickFade;
        for (uint left = slices; left != 0; left &= left - 1)
        {
            recent += WorthOfSlice[BitOperations.TrailingZeroCount(left)];
        }

        return new(
            (ushort)((Presence << 1) | (slices != 0 ? 1 : 0)),
            slices != 0 ? (byte)BitOperations.Log2(slices) : LastSlice,
            recent,
            (Uses * SlowFade) + BitOperations.PopCount(slices)
        );
    }

    public void Describe(Span<float> features)
    {
        DescribePresence(Presence, features);
        features[RecentFeature] = LogRecent;
        features[GapFeature] = LogGap;
        features[UsesPerWindowFeature] = LogUses - features[WindowsFeature];
    }

    private static float FadedWindows(int presence)
    {
        float windows = 0;
        float worth = 1;
        for (int left = presence; left != 0; left >>= 1)
        {
            windows += (left & 1) * worth;
            worth *= SlowFade;
        }

        return windows;
    }
}
