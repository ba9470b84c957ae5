namespace Forewarn.Workflows;

/// <summary>What a <see cref="PseudonymiseRequest"/> wrote. Its words may name original ids, so they stay at home.</summary>
public sealed class PseudonymisedFiles
{
    internal PseudonymisedFiles(IReadOnlyList<string> files, WorkflowRun run)
    {
        Files = files;
        Account = run.Account;
        Warnings = run.Warnings;
    }

    /// <summary>The names of the files in the folder.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>How the originals were read, and which columns each copy has.</summary>
    public IReadOnlyList<string> Account { get; }

    /// <summary>What to check before sharing them.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
