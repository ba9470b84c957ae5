namespace Forewarn;

/// <summary>
/// The single numbers that a sweep takes from each validation, under their column names. A measure's own name is its
/// median.
/// </summary>
internal static class CellStatistics
{
    public const string LinkMemory = "link_memory";

    public static (string Name, Func<LoyaltyValidation, NetworkShape, double?> Of)[] Pooled { get; } =
    [
        ("snapshots", (validation, _) => validation.History.Snapshots.Count),
        ("index_cases", (validation, _) => validation.Snapshots.Sum(snapshot => snapshot.Outbreaks.Count)),
        .. InFull(OutcomeMeasure.RiskRatio),
        Median(OutcomeMeasure.NullRiskRatio),
        Median(OutcomeMeasure.Benchmark),
        .. InFull(OutcomeMeasure.PredictivePower),
        Median(OutcomeMeasure.Correlation),
        Median(OutcomeMeasure.NullCorrelation),
        ("adjusted_odds_ratio", (validation, _) => validation.OddsRatios[^1].Value),
        ("potential_loyal", (validation, _) => Potential(validation.LoyaltyModel.LoyalPotential)),
        ("potential_disloyal", (validation, _) => Potential(validation.LoyaltyModel.DisloyalPotential)),
        ("loyal_intercept", (validation, _) => validation.LoyaltyModel.Transitions.Loyal.Intercept),
        ("loyal_slope", (validation, _) => validation.LoyaltyModel.Transitions.Loyal.Slope),
        ("disloyal_intercept", (validation, _) => validation.LoyaltyModel.Transitions.Disloyal.Intercept),
        ("disloyal_slope", (validation, _) => validation.LoyaltyModel.Transitions.Disloyal.Slope),
        (LinkMemory, (_, shape) => shape.LinkMemory),
    ];

    public static (string Name, Func<ValidatedSnapshot, double?> Of)[] BySnapshot { get; } =
    [
        ("snapshot", snapshot => snapshot.Number),
        ("index_cases", snapshot => snapshot.Outbreaks.Count),
        ("nu", snapshot => snapshot.MedianRiskRatio),
        ("nu_undefined", snapshot => snapshot.Distribution(OutcomeMeasure.RiskRatio).Undefined),
        ("omega", snapshot => snapshot.MedianPredictivePower),
        ("pearson", snapshot => snapshot.Distribution(OutcomeMeasure.Correlation).Median),
    ];

    private static double? Potential(InfectionPotential potential) =>
        potential.Values.Length > 0 ? potential.Value : null;

    private static (string, Func<LoyaltyValidation, NetworkShape, double?>) Median(OutcomeMeasure measure) =>
        (measure.Name, (validation, _) => validation.Distribution(measure).Median);

    private static (string, Func<LoyaltyValidation, NetworkShape, double?>)[] InFull(OutcomeMeasure measure) =>
        [
            Median(measure),
            (measure.Name + "_q25", (validation, _) => validation.Distribution(measure).Quantile(0.25)),
            (measure.Name + "_q75", (validation, _) => validation.Distribution(measure).Quantile(0.75)),
            (measure.Name + "_peak", (validation, _) => validation.Distribution(measure).Peak),
            (measure.Name + "_undefined", (validation, _) => validation.Distribution(measure).Undefined),
        ];
}
