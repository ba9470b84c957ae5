namespace Forewarn.Serving;

/// <summary>A file that has been read, and that changes nothing until it is accepted.</summary>
internal sealed record Arrival(CaseFile File)
{
    /// <summary>Names this reading, so that the user accepts only what they were shown.</summary>
    public Guid Id { get; } = Guid.NewGuid();

    public IReadOnlyList<string> Account { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For results and culls, the facts in the file.</summary>
    public IReadOnlyList<Entry>? Rows { get; init; }

    public IReadOnlyList<string> UnknownIds { get; init; } = [];

    /// <summary>For other tables, the case's data with the file among them.</summary>
    public CaseData? Data { get; init; }

    public DirectoryChange? Change { get; init; }
}
