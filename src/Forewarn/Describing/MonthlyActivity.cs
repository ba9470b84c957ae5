namespace Forewarn;

/// <summary>The activity in one calendar month.</summary>
public sealed class MonthlyActivity
{
    private MonthlyActivity(DateOnly month, int links, int contacts, bool isWhole)
    {
        Month = month;
        Links = links;
        Contacts = contacts;
        IsWhole = isWhole;
    }

    /// <summary>The first day of the month.</summary>
    public DateOnly Month { get; }

    /// <summary>The number of distinct links.</summary>
    public int Links { get; }

    /// <summary>The number of contacts.</summary>
    public int Contacts { get; }

    /// <summary>False when the snapshots begin or end within the month, so that only part of it is counted.</summary>
    public bool IsWhole { get; }

    internal static MonthlyActivity[] Of(ContactLog contacts, History history, Work work)
    {
        Moment start = history.Snapshots[0].Start;
        Moment end = history.Latest.End;
        if (!start.IsDate)
        {
            return [];
        }

        DateTime first = start.ToDate().Date.AddDays(1 - start.ToDate().Day);
        Window month = Window.Parse("1mo");
        List<double> edges = [Moment.FromDate(first).Value];
        while (edges[^1] < end.Value)
        {
            edges.Add(month.Shift(edges[0], edges.Count));
        }

        double[] covered = [.. edges.Select(edge => Math.Clamp(edge, start.Value, end.Value))];
        var builder = new SnapshotBuilder(
            contacts,
            covered,
            new TimeRange(start.Value, end.Value, null, null, HasDates: true),
            history.IsUndirected
        );
        var months = new MonthlyActivity[edges.Count - 1];
        work.For("Counting links by month", months.Length, i =>
            months[i] = new MonthlyActivity(
                DateOnly.FromDateTime(first.AddMonths(i)),
                builder.ContactsIn(i) == 0 ? 0 : builder.Build(i).LinkCount,
                builder.ContactsIn(i),
                covered[i] == edges[i] && covered[i + 1] == edges[i + 1]
            )
        );
        return months;
    }
}
