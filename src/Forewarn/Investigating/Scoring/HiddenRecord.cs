namespace Forewarn;

/// <summary>The scores of several hidden outbreaks, taken together. There is at least one.</summary>
internal sealed class HiddenRecord(IReadOnlyList<HiddenScore> scores)
{
    private const int CalibrationBins = 10;

    public IReadOnlyList<HiddenScore> Scores => scores;

    public MeanScore Investigation { get; } = MeanScore.Of(scores.Select(score => score.Investigation));

    public MeanScore TracingForwards { get; } = MeanScore.Of(scores.Select(score => score.TracingForwards));

    public MeanScore TracingBothWays { get; } = MeanScore.Of(scores.Select(score => score.TracingBothWays));

    /// <summary>The better of the two lists that tracing gives.</summary>
    public MeanScore Tracing =>
        TracingForwards.AveragePrecision > TracingBothWays.AveragePrecision ? TracingForwards : TracingBothWays;

    /// <summary>The mean number of infected nodes that were not revealed.</summary>
    public double Unrevealed => scores.Average(score => score.Outbreak.Infected.Count - score.Outbreak.Cases.Length);

    /// <summary>The share of the outbreaks whose size was within its 90% interval.</summary>
    public double Coverage => scores.Average(score => score.TotalIsInInterval ? 1.0 : 0);

    /// <summary>The risks in tenths, each with its number of forecasts, their mean, and the share that came true.</summary>
    public (double From, double To, int Count, double MeanRisk, double Infected)[] Calibration { get; } =
    [
        .. from forecast in scores.SelectMany(score => score.Forecasts)
        group forecast by Math.Min(CalibrationBins - 1, Math.Floor(forecast.Risk * CalibrationBins)) into bin
        orderby bin.Key
        let lowest = Math.Max(HiddenScore.LeastRiskCalibrated, bin.Key / CalibrationBins)
        let infected = bin.Average(each => each.IsInfected ? 1.0 : 0)
        select (lowest, (bin.Key + 1) / CalibrationBins, bin.Count(), bin.Average(each => each.Risk), infected),
    ];

    /// <summary>The mean gap between risk and outcome over the forecasts, by their bins. Null when there is none.</summary>
    public double? CalibrationError =>
        Calibration.Length == 0
            ? null
            : Calibration.Sum(bin => bin.Count * Math.Abs(bin.MeanRisk - bin.Infected))
                / Calibration.Sum(bin => bin.Count);
}

/// <summary>The means of one list's scores.</summary>
internal readonly record struct MeanScore(double AveragePrecision, double InTop)
{
    public static MeanScore Of(IEnumerable<ListScore> scores) =>
        new(scores.Average(score => score.AveragePrecision) ?? 0, scores.Average(score => score.InTop));
}
