namespace Forewarn;

/// <summary>Walks forwards through a history, keeping the known pasts that a fit at its present place needs.</summary>
internal sealed class KnownPastSeries(History history)
{
    /// <summary>The most past windows that are learned from.</summary>
    public const int MostTrainingWindows = 16;

    private const double Day = Moment.SecondsPerDay;
    private const double Week = 7 * Day;
    private const double Year = 365.25 * Day;

    private readonly List<KnownPast> kept = [];
    private int built;

    /// <summary>
    /// What was known after each of the latest of the first <paramref name="count"/> snapshots, oldest first. The very
    /// first is left out, as it knows nothing of change. Any thread may ask, for at most one fewer than any has before.
    /// </summary>
    public KnownPast[] Through(int count, Work work)
    {
        lock (kept)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(count, built - 1);
            for (; built < count; built++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                kept.Add(new KnownPast(kept.LastOrDefault(), history.Snapshots[built], SameSeason(built)));
                if (built == 1 || kept.Count > MostTrainingWindows + 2)
                {
                    kept.RemoveAt(0);
                }
            }

            return [.. kept.SkipLast(built - count).TakeLast(MostTrainingWindows + 1)];
        }
    }

    // Hours repeat by the day, days by the week, and weeks and months by the year.
    private Snapshot? SameSeason(int latest)
    {
        Moment end = history.Snapshots[latest].End;
        double length = history.Window.TypicalLength;
        double cycle = length switch
        {
            < Day => Day,
            < Week => Week,
            _ => Year,
        };
        double middle = end.Value + (length / 2) - cycle;
        return end.IsDate
            ? history
                .Snapshots.Take(latest)
                .LastOrDefault(snapshot => snapshot.Start.Value <= middle && middle < snapshot.End.Value)
            : null;
    }
}
