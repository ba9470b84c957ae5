namespace Forewarn.Workflows;

/// <summary>What is the network like, how much of it recurs, and how loyal are its nodes?</summary>
public sealed record DescribeRequest : Request
{
    /// <summary>The records.</summary>
    public required ContactSource Contacts { get; init; }

    /// <inheritdoc cref="AssessRequest.Snapshots"/>
    public SnapshotSettings Snapshots { get; init; } = new();

    /// <inheritdoc cref="AssessRequest.Loyalty"/>
    public LoyaltySettings Loyalty { get; init; } = new();

    private protected override string Question => "describe";

    private protected override void Answer(WorkflowRun run) => DescribeWorkflow.Run(run, this);
}
