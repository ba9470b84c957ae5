namespace Forewarn.Workflows;

/// <summary>Which chains of recorded contacts lead to and from the index cases?</summary>
public sealed record TraceRequest : Request
{
    /// <summary>The records.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>The ids of the nodes to trace, unless <see cref="All"/> is set.</summary>
    public IReadOnlyList<string> IndexCases { get; init; } = [];

    /// <summary>Whether to take every node in turn.</summary>
    public bool All { get; init; }

    /// <inheritdoc cref="TraceOptions.From"/>
    public string? From { get; init; }

    /// <summary>
    /// The end of the period, included. A date stands for its whole day. When null, the last contact.
    /// </summary>
    public string? To { get; init; }

    /// <summary>How contacts chain.</summary>
    public ChainSettings Chains { get; init; } = new();

    private protected override string Question => "trace";

    private protected override void Answer(WorkflowRun run) => TraceWorkflow.Run(run, this);
}
