namespace Forewarn;

/// <summary>Decides which windows become snapshots, and records why the others did not.</summary>
internal static class HistoryCutter
{
    public const int MostSnapshots = 2_000;

    // Every snapshot keeps about ten bytes for every node, active or not.
    private const long MostNodeSnapshots = 60_000_000;
    private const int SnapshotsAlwaysAllowed = 10;
    private const int SuggestedSnapshots = 6;

    public static History Cut(ContactLog contacts, SnapshotOptions options, Work work)
    {
        options.Check();
        TimeRange range = TimeRange.Of(contacts, options.Start, options.End);
        string? reason = null;
        Window? window = options.Window;
        if (window is null)
        {
            (window, range, reason) = WindowChoice.Choose(contacts, range);
        }

        range = range.For(window);
        if (WindowGrid.IsTooFine(range, window))
        {
            throw TooMany(Invariant($"more than {WindowGrid.MostWindows:N0} windows"), range, window);
        }

        WindowGrid grid = WindowGrid.Over(range, window);
        var builder = new SnapshotBuilder(contacts, grid.Edges, range, options.Undirected);
        int[] candidates =
        [
            .. Enumerable
                .Range(0, grid.Count)
                .Reverse()
                .Where(i => i != grid.Partial && builder.ContactsIn(i) >= options.MinLinks),
        ];
        int wanted = Math.Min(options.Snapshots ?? int.MaxValue, candidates.Length);
        long most = Math.Clamp(MostNodeSnapshots / contacts.Nodes.Count, SnapshotsAlwaysAllowed, MostSnapshots);
        if (wanted > most)
        {
            throw TooMany(
                Invariant($"{wanted:N0} snapshots, and the limit for these data is {most:N0}"),
                range,
                window
            );
        }

        Snapshot?[] built = BuildLatest(builder, grid.Count, candidates, wanted, options.MinLinks, work);
        Snapshot[] snapshots = [.. built.OfType<Snapshot>()];
        List<DroppedWindows> dropped = ListDropped(grid, built, range, options);
        var history = new History(contacts.Nodes, snapshots, window, reason, dropped, range, options)
        {
            Unused = UnusedContacts.Find(contacts, snapshots, options),
        };
        history.Require(1, "This");
        return history;
    }

    // The candidates come latest first, so that windows before the last N are never built.
    private static Snapshot?[] BuildLatest(
        SnapshotBuilder builder,
        int windows,
        int[] candidates,
        int wanted,
        int minLinks,
        Work work
    )
    {
        var built = new Snapshot?[windows];
        int tried = 0;
        int kept = 0;
        while (kept < wanted && tried < candidates.Length)
        {
            int[] batch = [.. candidates.Skip(tried).Take(wanted - kept)];
            work.For("Building snapshots", batch.Length, i =>
            {
                Snapshot snapshot = builder.Build(batch[i]);
                built[batch[i]] = snapshot.LinkCount >= minLinks ? snapshot : null;
            });
            tried += batch.Length;
            kept += batch.Count(i => built[i] is not null);
        }

        return built;
    }

    private static List<DroppedWindows> ListDropped(
        WindowGrid grid,
        Snapshot?[] built,
        TimeRange range,
        SnapshotOptions options
    )
    {
        bool full = built.Count(snapshot => snapshot is not null) == options.Snapshots;
        int firstKept = Array.FindIndex(built, snapshot => snapshot is not null);
        string WhyDropped(int window)
        {
            if (window == grid.Partial)
            {
                bool isBounded = range is { Start: not null, End: not null };
                return isBounded ? $"cut short by {Setting.End}" : "less than 90% covered by the data";
            }

            if (full && window < firstKept)
            {
                return Invariant($"before the last {options.Snapshots} ({Setting.Snapshots})");
            }

            return options.MinLinks == 1
                ? "no contacts"
                : Invariant($"fewer than {options.MinLinks} links ({Setting.MinLinks})");
        }

        var dropped = new List<DroppedWindows>();
        for (int i = 0; i < grid.Count; i++)
        {
            if (built[i] is not null)
            {
                continue;
            }

            string reason = WhyDropped(i);
            Moment start = range.At(grid.Edges[i]);
            Moment end = range.At(grid.Edges[i + 1]);
            if (dropped.Count > 0 && dropped[^1] is var last && last.End == start && last.Reason == reason)
            {
                dropped[^1] = new DroppedWindows(last.Start, end, last.Count + 1, reason);
            }
            else
            {
                dropped.Add(new DroppedWindows(start, end, 1, reason));
            }
        }

        return dropped;
    }

    private static ForewarnException TooMany(string count, TimeRange range, Window window)
    {
        string example = WindowChoice.Longest(range, SuggestedSnapshots) is Window longer
            ? $", such as {Setting.Window} {longer}"
            : "";
        return new(
            $"{Setting.Window} {window} over {range.At(range.Start ?? range.First)} to "
                + $"{range.At(range.End ?? range.Last)} gives {count}. Use a longer window{example}, "
                + $"or narrow the period with {Setting.Start} and {Setting.End}."
        );
    }
}
