namespace Forewarn.Workflows;

/// <summary>
/// How does the paper's validation depend on its settings? Every combination of the lists is validated.
/// </summary>
public sealed record SweepRequest : Request
{
    /// <summary>The records. When null, <see cref="Models"/> are swept.</summary>
    public ContactSource? Contacts { get; init; }

    /// <summary>The lengths of a snapshot of the records. When empty, the one in <see cref="Snapshots"/>.</summary>
    public IReadOnlyList<Window> Windows { get; init; } = [];

    /// <inheritdoc cref="AssessRequest.Snapshots"/>
    public SnapshotSettings Snapshots { get; init; } = new();

    /// <summary>The memory-driven models. The default is the paper's two regimes.</summary>
    public IEnumerable<MemoryModel> Models { get; init; } = [new() { Memory = 0.3 }, new()];

    /// <summary>The number of realisations of each model.</summary>
    public int Realisations { get; init; } = 50;

    /// <summary>The loyalty thresholds. When empty, the one in <see cref="Loyalty"/>.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>The lengths of an outbreak. When empty, the one in <see cref="Spread"/>.</summary>
    public IReadOnlyList<int> Steps { get; init; } = [];

    /// <summary>The chances of transmission. When empty, the one in <see cref="Spread"/>.</summary>
    public IReadOnlyList<double> Transmissions { get; init; } = [];

    /// <inheritdoc cref="SweepOptions.HighRisks"/>
    public IReadOnlyList<HighRisk> HighRisks { get; init; } = [];

    /// <inheritdoc cref="AssessRequest.Spread"/>
    public SpreadSettings Spread { get; init; } = new();

    /// <inheritdoc cref="AssessRequest.Loyalty"/>
    public LoyaltySettings Loyalty { get; init; } = new();

    /// <summary>The most index cases simulated for each pair of snapshots. When null, 2,048.</summary>
    public int? Sample { get; init; }

    /// <summary>Computes only part I of N, written I/N. A <see cref="MergeRequest"/> joins the saved parts.</summary>
    public string? Shard { get; init; }

    /// <summary>
    /// Where each finished cell is kept at once, so that an interrupted sweep resumes. Null keeps none.
    /// </summary>
    public string? CellFolder { get; init; }

    private protected override string Question => "sweep";

    private protected override void Answer(WorkflowRun run) => SweepWorkflow.Run(run, this);
}
