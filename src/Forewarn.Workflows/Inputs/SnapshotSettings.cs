namespace Forewarn.Workflows;

/// <summary>How contacts are cut into snapshots. Times are text, written as the contacts' are or in ISO form.</summary>
public sealed record SnapshotSettings
{
    /// <inheritdoc cref="SnapshotOptions.Window"/>
    public Window? Window { get; init; }

    /// <inheritdoc cref="SnapshotOptions.Start"/>
    public string? Start { get; init; }

    /// <inheritdoc cref="SnapshotOptions.End"/>
    public string? End { get; init; }

    /// <inheritdoc cref="SnapshotOptions.Snapshots"/>
    public int? Count { get; init; }

    /// <inheritdoc cref="SnapshotOptions.MinLinks"/>
    public int MinLinks { get; init; } = 1;

    /// <summary>Everything but the start and end, whose spelling depends on the contacts.</summary>
    internal SnapshotOptions ToOptions(WorkflowRun run) =>
        new()
        {
            Window = Window,
            Snapshots = Count,
            MinLinks = MinLinks,
            Threads = run.Threads,
        };

    internal void CheckAndRecord(WorkflowRun run)
    {
        ToOptions(run).Check();
        run.Record(Setting.Window, Window?.ToString());
        run.Record(Setting.Start, Start);
        run.Record(Setting.End, End);
        run.Record(Setting.Snapshots, Count);
        run.Record(Setting.MinLinks, MinLinks);
    }
}
