namespace Forewarn.Serving;

/// <summary>What an entry says of a holding.</summary>
internal enum Finding
{
    Positive,
    Negative,
    Suspect,
    Quarantined,
    Culled,
    Cleaned,
}

/// <summary>
/// One fact of the record. Its times are ISO dates, or numbers when the contacts count time in numbers.
/// </summary>
internal sealed record Entry(string Node, Finding Result, string Date)
{
    /// <summary>Given by the log, from 1. A correction keeps it.</summary>
    public int Number { get; init; }

    public string? InfectedSince { get; init; }

    public string? Isolated { get; init; }

    /// <summary>That of this test, when a file gave one.</summary>
    public double? Sensitivity { get; init; }

    public bool IsTest() => Result is Finding.Positive or Finding.Negative;

    /// <summary>No two standing entries share this.</summary>
    public (string Node, Finding Result, string Date) Fact() => (Node, Result, Date);
}

internal enum LogAction
{
    Add,
    Correct,
    Undo,
    Restore,
}

/// <summary>One line of the log: what was done to which entries, and when. A whole import is one line.</summary>
internal sealed record LogLine(DateTimeOffset At, LogAction Action, IReadOnlyList<Entry> Entries)
{
    /// <summary>The user's name for the file that made the change, unless it was made by hand.</summary>
    public string? File { get; init; }

    /// <summary>The name of that file's copy.</summary>
    public string? Stored { get; init; }

    /// <summary>What that file is to the case. Format 1 had only lists of results, and does not say.</summary>
    public FileRole? Role { get; init; }

    /// <summary>The entries that left the file's list.</summary>
    public IReadOnlyList<Entry>? Withdrawn { get; init; }

    /// <summary>
    /// Rows as the file has them, under the numbers of entries to which the user has added or changed something.
    /// </summary>
    public IReadOnlyList<Entry>? Listed { get; init; }
}
