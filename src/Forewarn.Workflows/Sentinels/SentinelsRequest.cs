namespace Forewarn.Workflows;

/// <summary>Which nodes should be watched while there is no outbreak, to catch the most of those to come?</summary>
public sealed record SentinelsRequest : Request
{
    /// <summary>The records, each with its time.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>How many nodes to choose.</summary>
    public int Count { get; init; } = 30;

    /// <summary>How soon after its start an outbreak must reach a sentinel. When null, 28 days.</summary>
    public Window? Within { get; init; }

    /// <summary>The chance for each contact, or each unit of weight. When null, it is set from the trade.</summary>
    public double? Transmission { get; init; }

    /// <summary>A file of the ids that may be chosen. When null, any node may.</summary>
    public string? Candidates { get; init; }

    private protected override string Question => "sentinels";

    private protected override void Answer(WorkflowRun run) => SentinelsWorkflow.Run(run, this);
}
