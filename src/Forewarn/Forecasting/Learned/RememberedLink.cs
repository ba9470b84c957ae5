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

    // The faded count of windows for each Presence that fits in a byte.
    private static readonly float[] ShortPresences = [.. Enumerable.Range(0, byte.MaxValue + 1).Select(FadedWindows)];

    public bool InLatest => (Presence & 1) != 0;

    public bool InPrevious => (Presence & 2) != 0;

    /// <summary>The time since its last use.</summary>
    public float Gap => BitOperations.TrailingZeroCount(Presence) + AgeOf(LastSlice);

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(Span<float> features)
    {
        float windows = Presence <= byte.MaxValue ? ShortPresences[Presence] : FadedWindows(Presence);
        features[0] = Presence & 1;
        features[1] = (Presence >> 1) & 1;
        features[2] = Presence & (Presence >> 1) & 1;
        features[3] = RepeatedLog.Of(windows);
        features[4] = MathF.Log(Recent + Smoothing.RecentUsesOfLink);
        features[5] = RepeatedLog.Of(Gap + Smoothing.Gap);
        features[6] = RepeatedLog.Of(Uses) - features[3];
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
