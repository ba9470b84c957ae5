namespace Forewarn.Workflows;

/// <summary>A control centre's question: whom do the teams visit on the coming days, and when can each zone be lifted?</summary>
public sealed record PlanRequest : Request
{
    /// <summary>The outbreak's files and settings. This request's own seed and threads are used.</summary>
    public required InvestigateRequest Outbreak { get; init; }

    /// <summary>For all teams together.</summary>
    public required int VisitsPerDay { get; init; }

    /// <summary>Each gets a compact round, in order.</summary>
    public int Teams { get; init; } = 1;

    /// <summary>From tomorrow. Later days assume that the earlier tests were negative.</summary>
    public int Days { get; init; } = 3;

    /// <summary>What the visits are for.</summary>
    public PlanGoal Goal { get; init; } = PlanGoal.Control;

    /// <summary>
    /// The least days from the end of cleaning to the lifting of the protection zone, and to that of the surveillance
    /// zone. When empty, the disease's.
    /// </summary>
    public IReadOnlyList<int> ZoneDays { get; init; } = [];

    /// <summary>The share of a zone's holdings to visit where a sample will do, from 0 to 1.</summary>
    public double ZoneSample { get; init; } = 0.1;

    private protected override string Question => "plan";

    private protected override void Answer(WorkflowRun run) => PlanWorkflow.Run(run, this, IsSynthetic);
}
