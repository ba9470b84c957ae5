namespace Forewarn.Serving;

internal enum StepKind
{
    Entered,
    Read,
    Corrected,
    Changed,
    Undone,
    Withdrawn,
    Restored,
}

/// <summary>One event in an entry's history, with the entry as it then stood.</summary>
internal sealed record Step(DateTimeOffset At, StepKind Kind, Entry Entry, string? File);

/// <summary>An entry as a file last had it, whatever the user has done to it since.</summary>
internal sealed record ListedRow(Entry Row, FileRole Role, string? Stored);

/// <summary>An entry with its history, oldest first.</summary>
internal sealed record LoggedEntry(IReadOnlyList<Step> Steps, ListedRow? Listed)
{
    public Entry Entry => Steps[^1].Entry;

    /// <summary>Rises with every change, so that a page can say which state it means to change.</summary>
    public int Version => Steps.Count;

    public bool IsUndone => Steps[^1].Kind is StepKind.Undone or StepKind.Withdrawn;

    /// <summary>Whether a file took it away, in which case a file may bring it back.</summary>
    public bool IsWithdrawn => Steps[^1].Kind == StepKind.Withdrawn;
}
