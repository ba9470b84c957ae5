namespace Forewarn;

/// <summary>
/// How one method did on one snapshot: medians over index cases, leaving out those for which a score is undefined.
/// </summary>
public sealed class MethodScore
{
    internal MethodScore(ScoreSheet sheet) => Sheet = sheet;

    /// <summary>The scored snapshot, numbered from 1.</summary>
    public int Snapshot => Sheet.Round.Past + 1;

    /// <summary>The method's name.</summary>
    public string Method => Sheet.Method.Name;

    /// <summary>The number of outbreaks.</summary>
    public int IndexCases => Sheet.Scores.Length;

    /// <summary>The risk ratio ν, among the nodes that the replay infects.</summary>
    public double? RiskRatio => Median(ScoreKind.RiskRatio);

    /// <summary>The chance that an infected node outranks a spared one.</summary>
    public double? Auc => Median(ScoreKind.Auc);

    /// <summary>The mean, over the infected, of the share infected in the list down to them.</summary>
    public double? AveragePrecision => Median(ScoreKind.AveragePrecision);

    /// <summary>The share infected among the first hundred.</summary>
    public double? PrecisionAt100 => Median(ScoreKind.PrecisionAt100);

    /// <summary>
    /// The mean squared error of the risks, as a mean over outbreaks. Null for a method that only ranks.
    /// </summary>
    public double? Brier => ScoreKind.Brier.MeanOf(Sheet);

    /// <summary>
    /// The mean gap between risk and the share infected, over ten equal bins of risk. Null for a method that only
    /// ranks.
    /// </summary>
    public double? CalibrationError => CalibrationBin.Error(CalibrationBin.Of([Sheet]));

    internal ScoreSheet Sheet { get; }

    /// <summary>The share of known nodes that an outbreak infects.</summary>
    internal double? Prevalence => PairPotentials.Share(Totals.Infected, Totals.Nodes);

    /// <summary>The Brier score of the best constant risk, chosen with hindsight.</summary>
    internal double? ConstantBrier => Prevalence * (1 - Prevalence);

    /// <summary>The share of the infected who were not known beforehand.</summary>
    internal double? UnknownShare =>
        PairPotentials.Share(Sheet.UnknownInfected, Sheet.UnknownInfected + Totals.Infected);

    private (double Nodes, double Infected) Totals =>
        Enumerable
            .Range(0, ScoreSheet.CalibrationBins)
            .Select(Sheet.Bin)
            .Aggregate((0.0, 0.0), (total, bin) => (total.Item1 + bin.Nodes, total.Item2 + bin.Infected));

    /// <summary>The median as tables give it, or for the Brier score the mean.</summary>
    internal double? Of(ScoreKind kind) => kind == ScoreKind.Brier ? Brier : Median(kind);

    private double? Median(ScoreKind kind) => Quantiles.Median(kind.ValuesOf(Sheet));
}
