namespace Forewarn.Tests;

public sealed class KnownPastSeriesTests
{
    // The longer history has more snapshots than are learned from.
    [Theory]
    [InlineData(4)]
    [InlineData(KnownPastSeries.MostTrainingWindows + 5)]
    public void A_fit_that_comes_after_a_later_one_gets_the_same_pasts(int snapshots)
    {
        History history = Histories.Random(seed: 3, nodes: 30, links: 60, snapshots, undirected: false);
        var ahead = new KnownPastSeries(history);
        ahead.Through(snapshots, new Work());

        KnownPast[] afterwards = ahead.Through(snapshots - 1, new Work());

        KnownPast[] alone = new KnownPastSeries(history).Through(snapshots - 1, new Work());
        Assert.Equal(alone.Select(past => past.Latest), afterwards.Select(past => past.Latest));
        Assert.Same(history.Snapshots[^2], afterwards[^1].Latest);
    }
}
