namespace Forewarn.Reports;

/// <summary>How investigations did on hidden outbreaks, beside tracing.</summary>
internal static class InvestigationValidationPage
{
    /// <summary>Lays it out.</summary>
    /// <param name="ranking">The outbreaks with at least two infected nodes to find.</param>
    /// <param name="calibration">Outbreaks that were found as the model assumes.</param>
    /// <param name="setup">What was hidden and how outbreaks spread, in a sentence.</param>
    public static Page Build(HiddenRecord ranking, HiddenRecord calibration, string setup)
    {
        var page = new Page("Validation", "How investigations did on hidden outbreaks", setup);
        page.Answers.AddRange(
            new Answer(
                "Does it find the infected",
                $"Average precision {Wording.Decimal(ranking.Investigation.AveragePrecision)}, against "
                    + $"{Wording.Decimal(ranking.Tracing.AveragePrecision)} for tracing",
                $"The first {HiddenScore.Top} held {Words.Amount(ranking.Investigation.InTop)} of the "
                    + $"{Words.Amount(ranking.Unrevealed)} to be found, and tracing's "
                    + $"{Words.Amount(ranking.Tracing.InTop)}."
            ),
            new Answer(
                "Do the risks come true",
                calibration.CalibrationError is double error
                    ? Invariant($"They were off by {error:0.000} on average")
                    : "No risk was above 1%",
                $"The 90% interval of the total held the truth in {Wording.Percent(calibration.Coverage)} of "
                    + $"{Words.Count(calibration.Scores.Count, "outbreak")}."
            )
        );
        page.Add(
            "scores",
            "Scores",
            new Gallery(InvestigationFigures.AgainstTracing(ranking), InvestigationFigures.Calibration(calibration))
        );
        return page;
    }
}
