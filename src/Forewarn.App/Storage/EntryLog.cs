namespace Forewarn.Serving;

/// <summary>The entries of a case, as its log of changes leaves them. Lines are only ever added.</summary>
internal sealed class EntryLog
{
    private readonly LogFile file;
    private readonly SortedDictionary<int, LoggedEntry> entries = [];
    private IReadOnlyList<Entry>? standing;

    /// <exception cref="ForewarnException">A line is damaged.</exception>
    public EntryLog(string path)
    {
        file = new LogFile(path);
        file.Read().ForEach(Apply);
    }

    /// <summary>Every entry, undone ones included, oldest first.</summary>
    public IReadOnlyCollection<LoggedEntry> All => entries.Values;

    /// <summary>The entries that count.</summary>
    public IReadOnlyList<Entry> Standing =>
        standing ??= [.. All.Where(logged => !logged.IsUndone).Select(logged => logged.Entry)];

    public int LineCount { get; private set; }

    /// <summary>Changes whenever the entries do.</summary>
    public int Revision { get; private set; }

    public int NextNumber => entries.Keys.LastOrDefault() + 1;

    public string? Notice => file.Notice;

    public static LogLine LineOf(LogAction action, params IReadOnlyList<Entry> changed)
    {
        DateTimeOffset now = DateTimeOffset.Now;
        return new LogLine(now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)), action, changed);
    }

    public void DismissNotice() => file.Notice = null;

    public LoggedEntry Find(int number) =>
        entries.GetValueOrDefault(number)
        ?? throw new ForewarnException(Invariant($"There is no entry {number}. Reload the page."));

    /// <summary>Returns once the change is on disk.</summary>
    /// <exception cref="ForewarnException">It could not be written, and so was not made.</exception>
    public void Append(LogLine line)
    {
        if (file.ReadIfReplaced() is List<LogLine> others)
        {
            entries.Clear();
            standing = null;
            LineCount = 0;
            Revision++;
            others.ForEach(Apply);
            throw new ForewarnException(
                "That was not saved, because the log was changed outside Forewarn. Check the record, and save it again."
            );
        }

        file.Append(line);
        Apply(line);
    }

    private static StepKind KindOf(LogLine line, LoggedEntry? before) =>
        line.Action switch
        {
            LogAction.Correct => StepKind.Corrected,
            LogAction.Undo => StepKind.Undone,
            LogAction.Restore => StepKind.Restored,
            _ when line.File is null => StepKind.Entered,
            _ => before is { IsUndone: false } ? StepKind.Changed : StepKind.Read,
        };

    private void Apply(LogLine line)
    {
        LineCount++;
        Revision++;
        standing = null;
        ListedRow Listing(Entry row) => new(row, line.Role ?? FileRole.Cases, line.Stored);
        foreach (Entry entry in line.Entries)
        {
            LoggedEntry? before = entries.GetValueOrDefault(entry.Number);

            // An entry that the user brings back against a list is theirs from then on.
            ListedRow? kept = before is { IsWithdrawn: false } ? before.Listed : null;
            AddStep(
                new Step(line.At, KindOf(line, before), entry, line.File),
                line.File is null ? kept : Listing(entry)
            );
        }

        foreach (Entry entry in line.Withdrawn ?? [])
        {
            AddStep(
                new Step(line.At, StepKind.Withdrawn, entry, line.File),
                entries.GetValueOrDefault(entry.Number)?.Listed
            );
        }

        foreach (Entry row in line.Listed?.Where(row => entries.ContainsKey(row.Number)) ?? [])
        {
            entries[row.Number] = entries[row.Number] with { Listed = Listing(row) };
        }
    }

    private void AddStep(Step step, ListedRow? listed)
    {
        IReadOnlyList<Step> earlier = entries.GetValueOrDefault(step.Entry.Number)?.Steps ?? [];
        entries[step.Entry.Number] = new LoggedEntry([.. earlier, step], listed);
    }
}
