namespace Forewarn.Workflows;

/// <summary>How would outbreaks spread on the latest snapshot?</summary>
public sealed record SimulateRequest : Request
{
    /// <summary>The records.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>The ids of the nodes where outbreaks start, unless <see cref="All"/> is set.</summary>
    public IReadOnlyList<string> IndexCases { get; init; } = [];

    /// <summary>Whether to take every node in turn.</summary>
    public bool All { get; init; }

    /// <inheritdoc cref="AssessRequest.Snapshots"/>
    public SnapshotSettings Snapshots { get; init; } = new();

    /// <inheritdoc cref="AssessRequest.Spread"/>
    public SpreadSettings Spread { get; init; } = new();

    private protected override string Question => "simulate";

    private protected override void Answer(WorkflowRun run) => SimulateWorkflow.Run(run, this);
}
