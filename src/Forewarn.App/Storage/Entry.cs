namespace Forewarn.Serving;

internal enum Finding
{
    Positive,
    Negative,
}

/// <summary>One test result. Its times are ISO dates, or numbers when the contacts count time in numbers.</summary>
internal sealed record Entry(string Node, Finding Result, string Date)
{
    /// <summary>Given by the log, from 1. A correction keeps it.</summary>
    public int Number { get; init; }

    public string? InfectedSince { get; init; }

    public string? Isolated { get; init; }
}

internal enum LogAction
{
    Add,
    Correct,
    Undo,
    Restore,
}

/// <summary>One line of the log: what was done to which entries, and when.</summary>
internal sealed record LogLine(DateTimeOffset At, LogAction Action, IReadOnlyList<Entry> Entries)
{
    /// <summary>The name of the file that the entries came from, unless they were typed.</summary>
    public string? File { get; init; }
}

/// <summary>An entry as it stands, with the line that added it and the last line about it.</summary>
internal sealed record LoggedEntry(Entry Entry, LogLine First, LogLine Last)
{
    public bool IsUndone => Last.Action == LogAction.Undo;
}
