namespace Forewarn;

/// <summary>How an investigation of one hidden outbreak did, beside tracing.</summary>
internal sealed record HiddenScore(HiddenOutbreak Outbreak)
{
    /// <summary>How many of the first on a list are looked at.</summary>
    public const int Top = 10;

    /// <summary>Smaller risks say little about calibration, since nearly all nodes have them.</summary>
    public const double LeastRiskCalibrated = 0.01;

    public required ListScore Investigation { get; init; }

    public required ListScore TracingForwards { get; init; }

    public required ListScore TracingBothWays { get; init; }

    public required Interval Total { get; init; }

    /// <summary>The probability that was given to the true source.</summary>
    public required double SourceProbability { get; init; }

    /// <summary>The risks above <see cref="LeastRiskCalibrated"/>, each with whether the node was infected.</summary>
    public required (double Risk, bool IsInfected)[] Forecasts { get; init; }

    public bool TotalIsInInterval => Total.Low <= Outbreak.Infected.Count && Outbreak.Infected.Count <= Total.High;
}
