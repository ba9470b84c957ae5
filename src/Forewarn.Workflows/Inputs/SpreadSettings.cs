namespace Forewarn.Workflows;

/// <summary>How a simulated outbreak spreads on a snapshot.</summary>
public sealed record SpreadSettings
{
    private static readonly OutbreakOptions Defaults = new();

    /// <inheritdoc cref="OutbreakOptions.Steps"/>
    public int Steps { get; init; } = Defaults.Steps;

    /// <inheritdoc cref="OutbreakOptions.Transmission"/>
    public double Transmission { get; init; } = Defaults.Transmission;

    /// <inheritdoc cref="OutbreakOptions.Runs"/>
    public int Runs { get; init; } = Defaults.Runs;

    internal OutbreakOptions CheckAndRecord(WorkflowRun run)
    {
        var options = new OutbreakOptions
        {
            Steps = Steps,
            Transmission = Transmission,
            Runs = Runs,
            RandomSeed = run.RandomSeed,
            Threads = run.Threads,
        };
        options.Check();
        run.Record(Setting.Steps, Steps);
        run.Record(Setting.Transmission, Transmission);
        run.Record(Setting.Runs, Runs);
        return options;
    }
}
