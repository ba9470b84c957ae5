namespace Forewarn.Tests;

public sealed class HistoryTests
{
    [Fact]
    public void Windows_run_backwards_from_the_unit_after_the_last_contact()
    {
        History history = History.Cut(Numbered(0, 9, 10, 19, 20, 29), new() { Window = Window.Parse("10") });

        Assert.Equal(["0..10", "10..20", "20..30"], Spans(history));
        Assert.Equal((30, 40), (history.ForecastStart.Value, history.ForecastEnd.Value));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 2)]
    public void The_far_window_needs_nine_tenths_of_its_length(int first, int snapshots)
    {
        History history = History.Cut(Numbered(first, 15, 29), new() { Window = Window.Parse("10") });

        Assert.Equal(snapshots, history.Snapshots.Count);
        Assert.Equal(3 - snapshots, history.Dropped.Count(gap => gap.Reason.Contains("90%", StringComparison.Ordinal)));
    }

    [Fact]
    public void Between_a_start_and_an_end_only_whole_windows_are_kept()
    {
        History history = History.Cut(
            Numbered(8, 15, 24, 40),
            new()
            {
                Window = Window.Parse("10"),
                Start = Moment.FromNumber(0),
                End = Moment.FromNumber(29),
            }
        );

        Assert.Equal(["0..10", "10..20"], Spans(history));
        Assert.Equal("cut short by ‹end›", Assert.Single(history.Dropped).Reason);
    }

    [Fact]
    public void Quiet_windows_are_dropped_before_the_last_ones_are_taken()
    {
        History history = History.Cut(
            Histories.Log("A>B B>C", "A>B C>D", "A>B A>B", "A>B D>E"),
            new() { MinLinks = 2, Snapshots = 2 }
        );

        Assert.Equal(["2..3", "4..5"], Spans(history));
        Assert.Equal(
            ["before the last 2 (‹snapshots›)", "fewer than 2 links (‹min-links›)"],
            history.Dropped.Select(gap => gap.Reason)
        );
    }

    [Fact]
    public void Months_follow_the_calendar_and_four_years_choose_a_year()
    {
        ContactLog log = new[]
        {
            new DateTime(2020, 1, 3),
            new(2021, 5, 1),
            new(2022, 5, 1),
            new(2023, 11, 30),
            new(2023, 12, 31),
        }
            .Aggregate(new ContactLogBuilder(), (builder, date) => builder.Add("A", "B", Moment.FromDate(date)))
            .Build();

        Assert.Equal("1y", History.Cut(log).Window.ToString());
        Assert.Equal(
            ["2023-11-01..2023-12-01", "2023-12-01..2024-01-01"],
            Spans(History.Cut(log, new() { Window = Window.Parse("1mo"), Snapshots = 2 }))
        );
    }

    [Fact]
    public void An_undirected_link_counts_once_and_runs_both_ways()
    {
        Snapshot snapshot = Histories.Cut(Histories.Log("A>B B>A B>C C>C"), undirected: true).Latest;

        Assert.Equal((3, 2), (snapshot.NodeCount, snapshot.LinkCount));
        Assert.Equal([0, 2], snapshot.TargetsOf(1).ToArray());
        Assert.Equal([1], snapshot.TargetsOf(2).ToArray());
    }

    [Fact]
    public void Weights_of_one_link_are_summed() =>
        Assert.Equal([5.0, 1.0], Histories.Of("A>B:2 A>C:1 A>B:3").Latest.Outgoing.Weights!);

    private static ContactLog Numbered(params double[] times) =>
        times
            .Aggregate(new ContactLogBuilder(), (builder, time) => builder.Add("A", "B", Moment.FromNumber(time)))
            .Build();

    private static IEnumerable<string> Spans(History history) =>
        history.Snapshots.Select(snapshot => $"{snapshot.Start}..{snapshot.End}");
}
