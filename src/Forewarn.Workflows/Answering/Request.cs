namespace Forewarn.Workflows;

/// <summary>A question, with all that is needed to answer it.</summary>
public abstract record Request
{
    private protected Request() { }

    /// <summary>Fixes every random draw.</summary>
    public int RandomSeed { get; init; } = 1;

    /// <summary>The most threads to use. When null, all cores are used. It changes no result.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether the data are invented, as the demo's are. The report then says so.</summary>
    public bool IsSynthetic { get; init; }

    /// <summary>The summary's name for the question.</summary>
    private protected abstract string Question { get; }

    /// <summary>Reads the input and answers the question. <see cref="Results.Save"/> writes the answer.</summary>
    /// <exception cref="ForewarnException">The input or a setting is at fault.</exception>
    public Results Run(FrontEnd? frontEnd = null, CancellationToken cancellationToken = default)
    {
        var run = new WorkflowRun(Question, RandomSeed, Threads, frontEnd ?? new(), cancellationToken);
        if (run.Work.Threads > 1)
        {
            ReportFiles.WarmUp();
        }

        try
        {
            Answer(run);
        }
        catch (ForewarnException error)
        {
            error.Account = [.. run.Account, .. error.Account.Select(run.Word)];
            throw;
        }

        return new Results(run, IsSynthetic);
    }

    private protected abstract void Answer(WorkflowRun run);
}
