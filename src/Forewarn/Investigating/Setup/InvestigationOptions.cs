namespace Forewarn;

/// <summary>The settings of an investigation. Lengths are in seconds, or in the data's own unit.</summary>
internal sealed record InvestigationOptions
{
    public const double UsualSensitivity = 0.9;

    public required Moment Today { get; init; }

    public required double Lookback { get; init; }

    public required double Horizon { get; init; }

    /// <summary>The chance for each contact, or each unit of weight. When null, it is learned.</summary>
    public double? Transmission { get; init; }

    public double Sensitivity { get; init; } = UsualSensitivity;

    public Moment? CompleteUntil { get; init; }

    public Moment? Standstill { get; init; }

    /// <summary>Whether a case that has no such date of its own is isolated from its first positive result.</summary>
    public bool IsolatesCases { get; init; }

    /// <summary>The prior median of the latent period. When null, one that suits any disease.</summary>
    public double? Latent { get; init; }

    /// <summary>The same for the time after which an infection ends by itself. When null, it may well never.</summary>
    public double? Duration { get; init; }

    public int RandomSeed { get; init; } = 1;

    /// <summary>A multiple of the usual sampling.</summary>
    public double Effort { get; init; } = 1;
}
