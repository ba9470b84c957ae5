namespace Forewarn;

/// <summary>How one method did on one outbreak, over the nodes known beforehand. Null is undefined.</summary>
/// <param name="RiskRatio">ν, among the replayed nodes.</param>
/// <param name="Auc">The chance that an infected node outranks a spared one.</param>
/// <param name="AveragePrecision">The mean, over the infected, of the precision of the list down to their risk.</param>
/// <param name="PrecisionAt100">The share infected among the first hundred.</param>
/// <param name="InfectedInTop">The number infected in the part of the list that a track record speaks of.</param>
/// <param name="Brier">The mean squared error of the risks.</param>
internal readonly record struct OutbreakScore(
    double? RiskRatio,
    double? Auc,
    double? AveragePrecision,
    double? PrecisionAt100,
    double InfectedInTop,
    double? Brier
);
