namespace Forewarn.Tests;

public sealed class LoyaltyTests
{
    [Fact]
    public void Loyalty_is_the_jaccard_index_and_undefined_without_neighbours()
    {
        History history = Histories.Of("A>C B>C A>D", "B>C D>C A>B");

        Assert.Equal([null, 0, 1.0 / 3, 0], Values(history, LinkDirection.In));
        Assert.Equal([0, 1, null, 0], Values(history, LinkDirection.Out));
    }

    [Fact]
    public void Weights_make_it_the_multiset_index() =>
        Assert.Equal(2.0 / 7, Values(Histories.Of("A>C:4 B>C:1", "A>C:2 D>C:2"), LinkDirection.In)[2]);

    [Fact]
    public void A_node_at_the_threshold_is_disloyal()
    {
        History history = Histories.Of("A>C B>C", "A>C");

        Assert.False(new NodeLoyalty(history.Snapshots[0], history.Latest, LinkDirection.In, 0.5).IsLoyal(2));
        Assert.True(new NodeLoyalty(history.Snapshots[0], history.Latest, LinkDirection.In, 0.49).IsLoyal(2));
    }

    [Fact]
    public void Transitions_are_least_squares_lines_in_log_degree()
    {
        // Loyal in the middle: P (k 1, stays), Q (k 1, leaves), R (k 2, stays). Disloyal: S (k 1, stays).
        History history = Histories.Of("A>P A>Q A>R", "A>P A>Q A>R B>R A>S", "A>P B>Q B>R B>S");
        Transitions fit = new ForecastFitter(history, new(), new Work())
            .FitLoyalty(history.Snapshots.Count)
            .Model.Transitions;

        Assert.Equal(0.5, fit.Loyal.Intercept, 12);
        Assert.Equal(0.5 / Math.Log(2), fit.Loyal.Slope, 12);
        Assert.Equal((1, 0), (fit.Disloyal.Intercept, fit.Disloyal.Slope));
        Assert.Equal(1, fit.LoyalNext(isLoyal: true, 50));
        Assert.Equal(0, fit.LoyalNext(isLoyal: true, 0));
    }

    [Fact]
    public void A_status_that_never_occurs_borrows_the_other_and_warns()
    {
        Transitions fit = new ForecastFitter(Histories.Of("A>B", "C>B C>D", "C>B A>D"), new(), new Work())
            .FitLoyalty(3)
            .Model.Transitions;

        Assert.Equal(0.5, fit.LoyalNext(isLoyal: true, 1));
        Assert.Contains("No node was ever loyal", fit.Warning, StringComparison.Ordinal);
    }

    private static double?[] Values(History history, LinkDirection side)
    {
        var loyalty = new NodeLoyalty(history.Snapshots[0], history.Latest, side, 0.1);
        return [.. history.Nodes.Select((_, node) => loyalty[node])];
    }
}
