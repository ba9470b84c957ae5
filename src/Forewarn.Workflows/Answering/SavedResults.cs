namespace Forewarn.Workflows;

/// <summary>What <see cref="Results.Save"/> wrote.</summary>
public sealed class SavedResults
{
    internal SavedResults(IReadOnlyList<string> files, string summaryJson, IReadOnlyList<string> notices)
    {
        Files = files;
        SummaryJson = summaryJson;
        Notices = notices;
    }

    /// <summary>The files' paths within the folder, in order, with / after a subfolder.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>The text of summary.json.</summary>
    public string SummaryJson { get; }

    /// <summary>What the format could not hold, and what happened to an earlier run's files, in plain words.</summary>
    public IReadOnlyList<string> Notices { get; }
}
