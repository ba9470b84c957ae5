namespace Forewarn;

/// <summary>A value that each index case has, with its name in tables and the bins of its histogram.</summary>
internal sealed record OutcomeMeasure(string Name, double From, double To, int Bins, Func<OutbreakOutcome, double?> Of)
{
    public static OutcomeMeasure LoyalPotential { get; } = new("pi_loyal", 0, 1, 50, outcome => outcome.LoyalPotential);

    public static OutcomeMeasure DisloyalPotential { get; } =
        new("pi_disloyal", 0, 1, 50, outcome => outcome.DisloyalPotential);

    public static OutcomeMeasure PredictivePower { get; } = new("omega", 0, 1, 50, outcome => outcome.PredictivePower);

    public static OutcomeMeasure RiskRatio { get; } = new("nu", 0, 6, 120, outcome => outcome.RiskRatio);

    public static OutcomeMeasure NullRiskRatio { get; } =
        RiskRatio with
        {
            Name = "nu_null",
            Of = outcome => outcome.NullRiskRatio,
        };

    /// <summary>It is taken on the last training pair, and not on the validated one.</summary>
    public static OutcomeMeasure Benchmark { get; } =
        RiskRatio with
        {
            Name = "nu_benchmark",
            Of = outcome => outcome.BenchmarkRiskRatio,
        };

    public static OutcomeMeasure Correlation { get; } = new("pearson", -1, 1, 100, outcome => outcome.Correlation);

    public static OutcomeMeasure NullCorrelation { get; } =
        Correlation with
        {
            Name = "pearson_null",
            Of = outcome => outcome.NullCorrelation,
        };

    public static OutcomeMeasure[] All { get; } =
    [
        LoyalPotential,
        DisloyalPotential,
        PredictivePower,
        RiskRatio,
        NullRiskRatio,
        Benchmark,
        Correlation,
        NullCorrelation,
    ];

    /// <summary>The measures that are taken under a spreading rule.</summary>
    public static OutcomeMeasure[] For(OutbreakOptions options) => options.IsStochastic ? All : All[..^2];

    /// <summary>
    /// The lower edge of a bin, or the upper edge of the last when <paramref name="bin"/> is <see cref="Bins"/>.
    /// </summary>
    public double Edge(int bin) => ((From * (Bins - bin)) + (To * bin)) / Bins;
}
