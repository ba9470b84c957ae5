namespace Forewarn.Workflows;

/// <summary>How well would an assessment have worked in the past?</summary>
public sealed record ValidateRequest : Request
{
    /// <summary>The records.</summary>
    public required ContactSource Contacts { get; init; }

    /// <inheritdoc cref="AssessRequest.Snapshots"/>
    public SnapshotSettings Snapshots { get; init; } = new();

    /// <inheritdoc cref="AssessRequest.Spread"/>
    public SpreadSettings Spread { get; init; } = new();

    /// <inheritdoc cref="AssessRequest.Loyalty"/>
    public LoyaltySettings Loyalty { get; init; } = new();

    /// <summary>The methods to score. The first is compared with each of the others.</summary>
    public IReadOnlyList<IForecastMethod> Methods { get; init; } = ForecastMethods.All;

    /// <inheritdoc cref="AssessRequest.Sample"/>
    public int? Sample { get; init; }

    /// <summary>The replayed nodes that count as high risk.</summary>
    public HighRisk HighRisk { get; init; } = HighRisk.TopQuarter;

    private protected override string Question => "validate";

    private protected override void Answer(WorkflowRun run) => ValidateWorkflow.Run(run, this);
}
