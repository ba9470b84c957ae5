namespace Forewarn;

/// <summary>
/// The lists whose every combination a <see cref="Sweep"/> validates. An empty list keeps the value in
/// <see cref="Forecast"/>.
/// </summary>
public sealed record SweepOptions
{
    /// <summary>The options that all cells share.</summary>
    public ForecastOptions Forecast { get; init; } = new();

    /// <summary>The loyalty thresholds ε.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>The outbreak lengths τ.</summary>
    public IReadOnlyList<int> Steps { get; init; } = [];

    /// <summary>The chances of transmission.</summary>
    public IReadOnlyList<double> Transmissions { get; init; } = [];

    /// <summary>The definitions of high risk; the top quarter when empty.</summary>
    public IReadOnlyList<HighRisk> HighRisks { get; init; } = [];

    /// <summary>Every combination, with the last list changing fastest.</summary>
    internal IEnumerable<SweepSetting> Settings(string? window, MemoryModel? model) =>
        from threshold in Thresholds.Distinct().DefaultIfEmpty(Forecast.Threshold)
        from steps in Steps.Distinct().DefaultIfEmpty(Forecast.Outbreak.Steps)
        from transmission in Transmissions.Distinct().DefaultIfEmpty(Forecast.Outbreak.Transmission)
        from highRisk in HighRisks.Distinct().DefaultIfEmpty(HighRisk.TopQuarter)
        select Checked(new SweepSetting(window, model, threshold, steps, transmission, highRisk.ToString()));

    internal ForecastOptions For(SweepSetting setting, int realisation) =>
        Forecast with
        {
            Threshold = setting.Threshold,
            Outbreak = Forecast.Outbreak with
            {
                Steps = setting.Steps,
                Transmission = setting.Transmission,
                RandomSeed = Forecast.Outbreak.RandomSeed + realisation - 1,
            },
        };

    private SweepSetting Checked(SweepSetting setting)
    {
        For(setting, 1).Check();
        setting.Model?.Check();
        return setting;
    }
}
