namespace Forewarn;

/// <summary>One of the scores on which methods are compared.</summary>
/// <param name="Name">Its column in the tables.</param>
/// <param name="Title">Its name in a sentence.</param>
/// <param name="Of">Reads it from an outbreak's scores.</param>
internal sealed record ScoreKind(string Name, string Title, Func<OutbreakScore, double?> Of)
{
    public static ScoreKind RiskRatio { get; } = new("nu", "risk ratio ν", score => score.RiskRatio);

    public static ScoreKind Auc { get; } = new("auc", "AUC", score => score.Auc);

    public static ScoreKind AveragePrecision { get; } =
        new("average_precision", "average precision", score => score.AveragePrecision);

    public static ScoreKind PrecisionAt100 { get; } =
        new("precision_at_100", "precision at 100", score => score.PrecisionAt100);

    /// <summary>The only one on which lower is better.</summary>
    public static ScoreKind Brier { get; } = new("brier", "Brier score", score => score.Brier);

    public static IReadOnlyList<ScoreKind> All { get; } = [RiskRatio, Auc, AveragePrecision, PrecisionAt100, Brier];

    /// <summary>The values that are defined.</summary>
    public List<double> ValuesOf(ScoreSheet sheet)
    {
        var values = new List<double>(sheet.Scores.Length);
        foreach (OutbreakScore score in sheet.Scores)
        {
            if (Of(score) is double value)
            {
                values.Add(value);
            }
        }

        return values;
    }

    public double? MeanOf(ScoreSheet sheet) => ValuesOf(sheet) is [_, ..] values ? values.Average() : null;
}
