namespace Forewarn.Files;

/// <summary>
/// Turns the stays of animals or patients into contacts: each change of place is one, at the time of arrival.
/// The rows come as contacts from a subject to a place, in any order.
/// </summary>
internal sealed class Stays
{
    private readonly ContactArrays rows;
    private readonly bool endsAreEvents;
    private readonly List<Visit> visits = [];
    private int? currentPlace;
    private int unorderedDays;
    private int? firstUnorderedRow;

    /// <param name="rows">The stays.</param>
    /// <param name="endsAreEvents">Whether their ends are the kinds of <see cref="MoveEvents"/>.</param>
    public Stays(ContactArrays rows, bool endsAreEvents)
    {
        this.rows = rows;
        this.endsAreEvents = endsAreEvents;
        Moves = new ContactArrays(rows.Nodes, rows.Count, rows.Weights is not null);
        int[] order = BySubjectAndTime();
        for (int start = 0; start < order.Length; )
        {
            int end = EndOfSameTime(order, start);
            bool isNewSubject = start == 0 || rows.Sources[order[start]] != rows.Sources[order[start - 1]];
            bool goesOn = end < order.Length && rows.Sources[order[end]] == rows.Sources[order[start]];
            currentPlace = isNewSubject ? null : currentPlace;
            Follow(order.AsSpan(start..end), goesOn ? order.AsSpan(end..EndOfSameTime(order, end)) : []);
            start = end;
        }
    }

    public ContactArrays Moves { get; }

    /// <summary>
    /// The warning about subjects whose places of one day could not be put in order, if there are any.
    /// </summary>
    public string? Warning(bool hasDates) =>
        firstUnorderedRow is not int row
            ? null
            : $"{CellText.Quote(rows.Nodes[rows.Sources[row]])} is at several places at "
                + $"{new Moment(rows.Times[row], hasDates)}, and nothing shows which came first "
                + $"({Words.Count(unorderedDays, "such case")}). They were taken in the order of the rows. "
                + $"If a column holds the end of each stay, name it with {Setting.Until}.";

    // A counting sort by subject, and then each subject's few rows by time and position.
    private int[] BySubjectAndTime()
    {
        var starts = new int[rows.Nodes.Count + 1];
        foreach (int subject in rows.Sources.AsSpan(0, rows.Count))
        {
            starts[subject + 1]++;
        }

        for (int subject = 0; subject < rows.Nodes.Count; subject++)
        {
            starts[subject + 1] += starts[subject];
        }

        var order = new int[rows.Count];
        int[] next = [.. starts];
        for (int row = 0; row < rows.Count; row++)
        {
            order[next[rows.Sources[row]]] = row;
            next[rows.Sources[row]]++;
        }

        double[] times = rows.Times;
        Comparison<int> byTime = (a, b) => times[a] == times[b] ? a - b : times[a].CompareTo(times[b]);
        for (int subject = 0; subject < rows.Nodes.Count; subject++)
        {
            order.AsSpan(starts[subject]..starts[subject + 1]).Sort(byTime);
        }

        return order;
    }

    private int EndOfSameTime(int[] order, int start)
    {
        int first = order[start];
        int end = start + 1;
        while (
            end < order.Length
            && rows.Sources[order[end]] == rows.Sources[first]
            && rows.Times[order[end]] == rows.Times[first]
        )
        {
            end++;
        }

        return end;
    }

    /// <summary>Follows a subject through the rows that it has at one time.</summary>
    private void Follow(ReadOnlySpan<int> sameTime, ReadOnlySpan<int> nextTime)
    {
        if (sameTime is [int only])
        {
            MoveTo(only);
            return;
        }

        GatherVisits(sameTime, nextTime);
        visits.Sort((a, b) => (a.End, a.Hint, a.Row).CompareTo((b.End, b.Hint, b.Row)));
        if (visits.Zip(visits.Skip(1)).Any(pair => IsTie(pair.First, pair.Second)))
        {
            firstUnorderedRow ??= sameTime[0];
            unorderedDays++;
        }

        visits.ForEach(visit => MoveTo(visit.Row));

        // Off to a market and back on one day: every place is both left and reached.
        if (endsAreEvents && visits.Count > 1 && visits.TrueForAll(visit => visit.IsLeftAndReached))
        {
            MoveTo(visits[0].Row);
        }
    }

    private bool IsTie(Visit one, Visit other) =>
        one.End == other.End && one.Hint == other.Hint && rows.Targets[one.Row] != rows.Targets[other.Row];

    /// <summary>
    /// Each stay is a visit. Events at one place make one visit, whose end is the middle of their kinds.
    /// </summary>
    private void GatherVisits(ReadOnlySpan<int> sameTime, ReadOnlySpan<int> nextTime)
    {
        HashSet<int> nextPlaces = [.. nextTime.ToArray().Select(row => rows.Targets[row])];
        visits.Clear();
        foreach (
            IGrouping<int, int> group in sameTime.ToArray().GroupBy(row => endsAreEvents ? rows.Targets[row] : row)
        )
        {
            int place = rows.Targets[group.First()];
            double least = group.Min(row => rows.Ends?[row] ?? 0);
            double most = group.Max(row => rows.Ends?[row] ?? 0);

            // Where nothing else decides, the place that it was at comes first, and the one it is at next comes last.
            int hint = nextPlaces.Contains(place) ? 1 : 0;
            hint = place == currentPlace ? -1 : hint;
            bool isLeftAndReached = least == MoveEvents.Departure && most == MoveEvents.Arrival;
            visits.Add(new Visit(group.First(), (least + most) / 2, hint, isLeftAndReached));
        }
    }

    private void MoveTo(int row)
    {
        int place = rows.Targets[row];
        if (currentPlace is int from && from != place)
        {
            Moves.Add(from, place, rows.Times[row], rows.Weights?[row] ?? 1);
        }

        currentPlace = place;
    }

    private readonly record struct Visit(int Row, double End, int Hint, bool IsLeftAndReached);
}
