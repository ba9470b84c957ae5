using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// Copies of some files for sharing, in which every id is a keyed pseudonym. It writes no report and no summary, since
/// those would name the originals.
/// </summary>
public sealed record PseudonymiseRequest
{
    /// <summary>The files, and how to read them. A path that holds no contacts is known by its columns.</summary>
    public required ContactSource Files { get; init; }

    /// <summary>The file of the key. It is made if there is none, and is never overwritten.</summary>
    public required string Key { get; init; }

    /// <summary>A list of cases.</summary>
    public string? Cases { get; init; }

    /// <summary>A list of culls.</summary>
    public string? Culls { get; init; }

    /// <summary>A list of stock periods.</summary>
    public string? Stocked { get; init; }

    /// <summary>How to read the cases.</summary>
    public CaseColumns CaseColumns { get; init; } = new();

    /// <summary>How to read the culls and the stock periods.</summary>
    public StockColumns StockColumns { get; init; } = new();

    /// <summary>The names of further columns to keep, in whichever file has them.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>The most kilometres by which a place is moved. When null, coordinates are dropped.</summary>
    public double? Blur { get; init; }

    /// <summary>Registers of the original ids. With any, the files are results, and get their ids back.</summary>
    public IReadOnlyList<string> Restore { get; init; } = [];

    /// <summary>Writes the copies into a folder, all of them or none.</summary>
    /// <exception cref="ForewarnException">The input, the key or a setting is at fault.</exception>
    public PseudonymisedFiles Write(
        string folder,
        FrontEnd? frontEnd = null,
        CancellationToken cancellationToken = default
    )
    {
        var run = new WorkflowRun("pseudonymise", 1, Files.Reading.Threads, frontEnd ?? new(), cancellationToken);
        try
        {
            return PseudonymiseWorkflow.Run(run, this, folder);
        }
        catch (ForewarnException error)
        {
            error.Account = [.. run.Account, .. error.Account.Select(run.Word)];
            throw;
        }
    }
}
