namespace Forewarn.Workflows;

/// <summary>A decision maker's question: what would each way of controlling the outbreak avert, and at what cost?</summary>
public sealed record CompareRequest : Request
{
    /// <summary>The outbreak's files and settings. This request's own seed and threads are used.</summary>
    public required InvestigateRequest Outbreak { get; init; }

    /// <summary>A file with a row for each policy. When null, a standard few are compared.</summary>
    public string? Policies { get; init; }

    private protected override string Question => "compare";

    private protected override void Answer(WorkflowRun run) => CompareWorkflow.Run(run, this);
}
