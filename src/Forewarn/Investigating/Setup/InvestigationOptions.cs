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

    /// <summary>Whether a case is isolated from the date of its first positive result.</summary>
    public bool IsolatesCases { get; init; }

    public int RandomSeed { get; init; } = 1;

    public SamplingEffort Effort { get; init; } = SamplingEffort.Usual;
}
