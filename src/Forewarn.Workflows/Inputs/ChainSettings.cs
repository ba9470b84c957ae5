namespace Forewarn.Workflows;

/// <summary>The rules by which recorded contacts chain.</summary>
public sealed record ChainSettings
{
    /// <inheritdoc cref="TraceOptions.StrictOrder"/>
    public bool StrictOrder { get; init; }

    /// <inheritdoc cref="TraceOptions.MaxDistance"/>
    public int? MaxDistance { get; init; }

    /// <summary>Everything but the period, whose spelling depends on the contacts.</summary>
    internal TraceOptions CheckAndRecord(WorkflowRun run, ContactSource contacts)
    {
        var options = new TraceOptions
        {
            StrictOrder = StrictOrder,
            MaxDistance = MaxDistance,
            Undirected = contacts.Undirected,
            Threads = run.Threads,
        };
        options.Check();
        run.Record(Setting.StrictOrder, StrictOrder);
        run.Record(Setting.MaxDistance, MaxDistance);
        return options;
    }
}
