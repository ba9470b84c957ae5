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
    private KnownPast? next;

    /// <summary>
    /// What was known after each of the latest of the first <paramref name="count"/> snapshots, oldest first. The very
    /// first is left out, as it knows nothing of change. Counts must not decrease from call to call.
    /// </summary>
    public KnownPast[] Through(int count, Work work)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, built);
        for (; built < count; built++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            kept.Add(next ?? BuildNext());
            next = null;
            if (built == 1 || kept.Count > MostTrainingWindows + 1)
            {
                kept.RemoveAt(0);
            }
        }

        return [.. kept];
    }

    /// <summary>Does now what fits on all snapshots but the latest, and then on all, would do.</summary>
    public void Prepare(Work work)
    {
        Through(history.Snapshots.Count - 1, work);
        next = BuildNext();
    }

    private KnownPast BuildNext() => new(kept.LastOrDefault(), history.Snapshots[built], SameSeason(built));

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
