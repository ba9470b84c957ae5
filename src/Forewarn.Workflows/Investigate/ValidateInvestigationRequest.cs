namespace Forewarn.Workflows;

/// <summary>How well do investigations do on outbreaks hidden in these records, beside tracing?</summary>
public sealed record ValidateInvestigationRequest : Request
{
    /// <summary>The records, which must be dated contacts.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>The day on which the outbreaks are found. When null, that of the last contact.</summary>
    public string? Today { get; init; }

    /// <summary>How long before that day they may begin. When null, 28 days.</summary>
    public Window? Lookback { get; init; }

    /// <summary>How much of the end of the records is hidden. When null, 7 days.</summary>
    public Window? Lag { get; init; }

    /// <summary>
    /// The chance for each contact, or unit of weight, with which outbreaks spread and are investigated.
    /// </summary>
    public double Transmission { get; init; } = 1;

    /// <summary>The number of outbreaks, from 1 to 10,000. In turn, one or three of their cases are revealed.</summary>
    public int Outbreaks { get; init; } = 300;

    private protected override string Question => "validate";

    private protected override void Answer(WorkflowRun run) => ValidateInvestigationWorkflow.Run(run, this);
}
