namespace Forewarn;

/// <summary>Decides which windows become snapshots, and records why the others did not.</summary>
internal static class HistoryCutter
{
    public const int MostSnapshots = 2_000;

    // Every snapshot keeps about ten bytes for every node, active or not.
    private const long MostNodeSnapshots = 60_000_000;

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
        long most = Math.Clamp(MostNodeSnapshots / contacts.Nodes.Count, 10, MostSnapshots);
        if (wanted > most)
        {
            throw TooMany(
                Invariant($"{wanted:N0} snapshots, and the limit for these data is {most:N0}"),
                range,
                window
            );
        }

        // Latest first, so that windows before the last N are never built.
        var built = new Snapshot?[grid.Count];
        for (int tried = 0, kept = 0; kept < wanted && tried < candidates.Length; )
        {
            int[] batch = [.. candidates.Skip(tried).Take(wanted - kept)];
            work.For("Building snapshots", batch.Length, i =>
            {
                Snapshot snapshot = builder.Build(batch[i]);
                built[batch[i]] = snapshot.LinkCount >= options.MinLinks ? snapshot : null;
            });
            tried += batch.Length;
            kept += batch.Count(i => built[i] is not null);
        }

        Snapshot[] snapshots = [.. built.OfType<Snapshot>()];
        var history = new History(
            contacts.Nodes,
            snapshots,
            window,
            reason,
            ListDropped(grid, built, range, options),
            range,
            options
        );
        history.Require(1, "This");
        return history;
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
        var dropped = new List<DroppedWindows>();
        for (int i = 0; i < grid.Count; i++)
        {
            if (built[i] is not null)
            {
                continue;
            }

            string reason =
                i == grid.Partial
                    ? (
                        range is { Start: not null, End: not null }
                            ? $"cut short by {Setting.End}"
                            : "less than 90% covered by the data"
                    )
                : full && i < firstKept ? Invariant($"before the last {options.Snapshots} ({Setting.Snapshots})")
                : options.MinLinks == 1 ? "no contacts"
                : Invariant($"fewer than {options.MinLinks} links ({Setting.MinLinks})");
            Moment start = range.At(grid.Edges[i]),
                end = range.At(grid.Edges[i + 1]);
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

    private static ForewarnException TooMany(string count, TimeRange range, Window window) =>
        new(
            $"{Setting.Window} {window} over {range.At(range.Start ?? range.First)} to {range.At(range.End ?? range.Last)} gives {count}. "
                + $"Use a longer window{(WindowChoice.Longest(range, 6) is Window longer ? $", such as {Setting.Window} {longer}" : "")}, or narrow the period with {Setting.Start} and {Setting.End}."
        );
}
