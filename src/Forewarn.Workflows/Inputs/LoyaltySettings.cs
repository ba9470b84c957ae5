namespace Forewarn.Workflows;

/// <summary>How loyalty is measured, and on which nodes.</summary>
public sealed record LoyaltySettings
{
    private static readonly ForecastOptions Defaults = new();

    /// <inheritdoc cref="ForecastOptions.Threshold"/>
    public double Threshold { get; init; } = Defaults.Threshold;

    /// <inheritdoc cref="ForecastOptions.LoyaltyOn"/>
    public LinkDirection LoyaltyOn { get; init; } = Defaults.LoyaltyOn;

    /// <summary>The nodes that are ranked, counted and fitted: all, source, target, or the path of a file of ids.</summary>
    public string Focus { get; init; } = "all";

    /// <summary>Null when <see cref="Focus"/> is the path of a file.</summary>
    internal Focus? NamedFocus =>
        Focus.Trim().ToLowerInvariant() switch
        {
            "all" => Forewarn.Focus.All,
            "source" => Forewarn.Focus.Sources,
            "target" => Forewarn.Focus.Targets,
            _ => null,
        };

    /// <summary>Everything but the focus, which <see cref="ContactInput.ReadFocus"/> gives.</summary>
    internal ForecastOptions CheckAndRecord(WorkflowRun run, OutbreakOptions outbreak)
    {
        var options = new ForecastOptions
        {
            Outbreak = outbreak,
            Threshold = Threshold,
            LoyaltyOn = LoyaltyOn,
        };
        options.Check();
        run.Record(Setting.Threshold, Threshold);
        run.Record(Setting.LoyaltyOn, LoyaltyOn == LinkDirection.In ? "in" : "out");
        run.Record(Setting.Focus, Focus);
        return options;
    }
}
