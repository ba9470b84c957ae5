namespace Forewarn.Workflows;

/// <summary>The paper's question: whom would an outbreak at the index cases reach in the coming window?</summary>
public sealed record AssessRequest : Request
{
    /// <summary>The records.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>The ids of the nodes where the outbreak was found. At least one.</summary>
    public required IReadOnlyList<string> IndexCases { get; init; }

    /// <summary>When set, the index cases' recorded contacts are also traced forwards from this time.</summary>
    public string? InfectedSince { get; init; }

    /// <summary>How those contacts chain.</summary>
    public ChainSettings Chains { get; init; } = new();

    /// <summary>How the records are cut into snapshots.</summary>
    public SnapshotSettings Snapshots { get; init; } = new();

    /// <summary>How outbreaks spread.</summary>
    public SpreadSettings Spread { get; init; } = new();

    /// <summary>How loyalty is measured.</summary>
    public LoyaltySettings Loyalty { get; init; } = new();

    /// <summary>How to rank.</summary>
    public IForecastMethod Method { get; init; } = ForecastMethods.Learned;

    /// <summary>
    /// The most index cases simulated for each pair of snapshots; <see cref="int.MaxValue"/> takes all. When null it
    /// is 2,048, or 512 for stochastic spread on a large network.
    /// </summary>
    public int? Sample { get; init; }

    private protected override string Question => "assess";

    private protected override void Answer(WorkflowRun run) => AssessWorkflow.Run(run, this);
}
