namespace Forewarn.Serving;

/// <summary>The entries as the page is told of them, the latest first. Callers hold the session's lock.</summary>
internal static class RecordView
{
    private const int PageSize = 25;

    public static object[] All(EntryLog log) =>
        [
            .. log
                .All.Reverse()
                .Select(logged => new
                {
                    logged.Entry,
                    logged.IsUndone,
                    History = HistoryLine(logged),
                }),
        ];

    /// <summary>Some of the entries that hold every word of a text, and are of a kind.</summary>
    /// <param name="session">The case.</param>
    /// <param name="text">Words of the holding, the date, the kind or the file.</param>
    /// <param name="kind">A finding, or undone, or unknown for holdings that the files lack. Empty for all.</param>
    /// <param name="skip">How many to pass over.</param>
    public static object Page(CaseSession session, string text, string kind, int skip)
    {
        NodeDirectory? directory = session.Data?.Directory;
        IEnumerable<LoggedEntry> matching = session
            .Folder.Log.All.Reverse()
            .Where(logged => IsOfKind(session, logged, kind));
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            HashSet<string> holdings = [.. directory?.Search(word) ?? []];
            matching = matching.Where(logged => holdings.Contains(logged.Entry.Node) || Mentions(logged, word));
        }

        LoggedEntry[] found = [.. matching];
        skip = Math.Clamp(skip, 0, Math.Max(0, found.Length - 1) / PageSize * PageSize);
        return new
        {
            Rows = found.Skip(skip).Take(PageSize).Select(logged => Row(session, logged)).ToArray(),
            Skip = skip,
            Size = PageSize,
            Total = found.Length,
        };
    }

    public static object Row(CaseSession session, LoggedEntry logged) =>
        new
        {
            logged.Entry,
            logged.Version,
            logged.IsUndone,
            logged.IsWithdrawn,
            IsUnknown = !session.IsKnown(logged.Entry.Node),
            session.Data?.Directory.Find(logged.Entry.Node)?.Description,
            Steps = logged.Steps.Select(step => new
            {
                At = Invariant($"{step.At:yyyy-MM-ddTHH:mm}"),
                step.Kind,
                step.Entry,
                step.File,
            }),
        };

    private static bool IsOfKind(CaseSession session, LoggedEntry logged, string kind) =>
        kind switch
        {
            "" => true,
            "undone" => logged.IsUndone,
            "unknown" => !logged.IsUndone && !session.IsKnown(logged.Entry.Node),
            _ => !logged.IsUndone && EntryTable.NameOf(logged.Entry.Result) == kind,
        };

    private static bool Mentions(LoggedEntry logged, string word)
    {
        Entry entry = logged.Entry;
        string?[] texts =
        [
            entry.Node,
            entry.Date,
            EntryTable.NameOf(entry.Result),
            .. logged.Steps.Select(step => step.File),
        ];
        return texts.Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true);
    }

    private static string HistoryLine(LoggedEntry logged)
    {
        Step first = logged.Steps[0];
        string origin = first.File is string file ? $"Read from {file}" : "Entered";
        string history = Invariant($"{origin} on {first.At:d MMM yyyy, HH:mm}");
        return logged.Version == 1
            ? history
            : Invariant($"{history}; last changed on {logged.Steps[^1].At:d MMM yyyy, HH:mm}");
    }
}
