namespace Forewarn.Serving;

/// <summary>An entry before and after a file's row changes it.</summary>
internal sealed record ChangedEntry(Entry Before, Entry After);

/// <summary>
/// What a list of results or culls would do to the record. A row is compared with what the lists said before, so what
/// the user has undone or corrected stands until the list itself says something new.
/// </summary>
internal sealed class ListDifference
{
    private readonly CaseFile file;
    private readonly HashSet<int> paired = [];
    private readonly List<Entry> listed = [];
    private List<Entry> unpaired;

    /// <param name="rows">The facts in the file.</param>
    /// <param name="log">The record.</param>
    /// <param name="file">The file.</param>
    /// <param name="isReopened">Whether it was accepted before, and so answers only for its own entries.</param>
    /// <param name="isKnown">Whether an id is a holding. Other ids' rows are unread, and so not gone.</param>
    public ListDifference(
        IEnumerable<Entry> rows,
        EntryLog log,
        CaseFile file,
        bool isReopened,
        Predicate<string> isKnown
    )
    {
        this.file = file;
        unpaired = [.. rows.DistinctBy(row => row.Fact())];
        LoggedEntry[] fromLists = [.. log.All.Where(logged => logged is { Listed: not null, IsWithdrawn: false })];
        LoggedEntry[] standing = [.. log.All.Where(logged => !logged.IsUndone)];
        LoggedEntry[] answeredFor =
        [
            .. fromLists.Where(logged =>
                isReopened ? logged.Listed!.Stored == file.Stored : logged.Listed!.Role == file.Role
            ),
        ];

        // From the surest match to the loosest. A result replaces another of its day, or a list's own suspicion.
        Pair(standing.Where(logged => logged.Listed is not null), ListedOf, entry => entry.Fact());
        Pair(standing, logged => logged.Entry, entry => entry.Fact());
        Pair(standing.Where(logged => logged.Listed is ListedRow own && IsResult(own.Row)), ListedOf, DayOf);
        Pair(fromLists, ListedOf, entry => entry.Fact());
        Pair(standing.Where(logged => logged.Listed is null && logged.Entry.IsTest()), ListedOf, DayOf);
        if (isReopened)
        {
            Pair(answeredFor, ListedOf, entry => (entry.Node, entry.Result));
        }

        New = Numbered(log);
        Gone =
        [
            .. answeredFor
                .Where(logged =>
                    !logged.IsUndone && !paired.Contains(logged.Entry.Number) && isKnown(ListedOf(logged).Node)
                )
                .Select(logged => logged.Entry),
        ];
    }

    public IReadOnlyList<Entry> New { get; }

    public List<ChangedEntry> Changed { get; } = [];

    public IReadOnlyList<Entry> Gone { get; }

    /// <summary>The rows that change nothing, those that the user overrules included.</summary>
    public int Same { get; private set; }

    /// <summary>The rows that the user has undone or corrected.</summary>
    public int Overruled { get; private set; }

    /// <summary>The line that accepts the difference, or null when there is nothing to write.</summary>
    public LogLine? LineOf(bool keepsGone)
    {
        LogLine line = EntryLog.LineOf(LogAction.Add, [.. New, .. Changed.Select(change => change.After)]) with
        {
            File = file.Name,
            Stored = file.Stored,
            Role = file.Role,
            Withdrawn = keepsGone || Gone.Count == 0 ? null : Gone,
            Listed = listed.Count == 0 ? null : listed,
        };
        return line is { Entries.Count: 0, Withdrawn: null, Listed: null } ? null : line;
    }

    private static Entry ListedOf(LoggedEntry logged) => logged.Listed?.Row ?? logged.Entry;

    private static bool IsResult(Entry entry) => entry.IsTest() || entry.Result == Finding.Suspect;

    private static (string Node, string Date, bool IsResult) DayOf(Entry entry) =>
        (entry.Node, entry.Date, IsResult(entry));

    /// <summary>The entry with whatever the row has changed since it was last listed.</summary>
    private static Entry Merge(LoggedEntry logged, Entry row)
    {
        Entry own = logged.Entry;
        Entry before = logged.Listed?.Row ?? new Entry(own.Node, own.Result, own.Date);
        Finding result = row.Result == before.Result ? own.Result : row.Result;
        string? since = row.InfectedSince == before.InfectedSince ? own.InfectedSince : row.InfectedSince;
        return own with
        {
            Result = result,
            Date = row.Date == before.Date ? own.Date : row.Date,
            InfectedSince = result == Finding.Positive ? since : null,
            Isolated = row.Isolated == before.Isolated ? own.Isolated : row.Isolated,
            Sensitivity = row.Sensitivity == before.Sensitivity ? own.Sensitivity : row.Sensitivity,
        };
    }

    private void Pair<TKey>(
        IEnumerable<LoggedEntry> candidates,
        Func<LoggedEntry, Entry> formOf,
        Func<Entry, TKey> keyOf
    )
    {
        ILookup<TKey, LoggedEntry> byKey = candidates.ToLookup(logged => keyOf(formOf(logged)));
        List<Entry> rest = [];
        foreach (Entry row in unpaired)
        {
            LoggedEntry? match = byKey[keyOf(row)].FirstOrDefault(logged => !paired.Contains(logged.Entry.Number));
            if (match is null)
            {
                rest.Add(row);
                continue;
            }

            paired.Add(match.Entry.Number);
            Compare(match, row with { Number = match.Entry.Number });
        }

        unpaired = rest;
    }

    private void Compare(LoggedEntry logged, Entry row)
    {
        Entry merged = Merge(logged, row);
        bool changes = !logged.IsUndone && merged != logged.Entry;
        if (changes)
        {
            Changed.Add(new ChangedEntry(logged.Entry, merged));
        }
        else
        {
            Same++;
            Overruled += logged.IsUndone || logged.Entry.Fact() != row.Fact() ? 1 : 0;
        }

        if (row != (changes ? merged : logged.Listed?.Row))
        {
            listed.Add(row);
        }
    }

    // A row that comes back to the list takes up its old history.
    private Entry[] Numbered(EntryLog log)
    {
        var withdrawn = log.All.Where(logged => logged.IsWithdrawn).ToLookup(logged => ListedOf(logged).Fact());
        int next = log.NextNumber;
        return
        [
            .. unpaired.Select(row =>
                row with
                {
                    Number = withdrawn[row.Fact()].LastOrDefault()?.Entry.Number ?? next++,
                }
            ),
        ];
    }
}
