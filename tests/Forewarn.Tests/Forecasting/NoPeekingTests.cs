namespace Forewarn.Tests;

public sealed class NoPeekingTests
{
    [Theory]
    [InlineData(1.0, false)]
    [InlineData(1.0, true)]
    [InlineData(0.5, false)]
    public void Changing_the_scored_snapshot_changes_no_forecast(double transmission, bool undirected)
    {
        var past = Histories.RandomContacts(seed: 1, nodes: 300, links: 450, snapshots: 4);
        var options = new ForecastOptions
        {
            Outbreak = new() { Transmission = transmission, Runs = 20 },
            Sample = 50,
            Focus = Focus.Targets,
        };
        History WithFuture(int seed, int nodes) =>
            Histories.From(
                [
                    .. past,
                    .. Histories.RandomContacts(seed, nodes, 2 * nodes, 1).Select(contact => contact with { Time = 5 }),
                ],
                undirected
            );

        // This is the path by which validation and the track record fit: the fitter holds the whole history.
        List<double> Risks(History history, IForecastMethod method)
        {
            var risks = new double[history.Nodes.Count];
            MethodFit fit = new ForecastFitter(history, options, new Work()).Fit(method, 4);
            fit.Forecast.Predict([history.Nodes.IndexOf("n1")], risks);
            Assert.Null(fit.FallbackReason);
            return [.. risks.Where((_, node) => history.Take(4).IsKnown(node))];
        }

        Assert.All(ForecastMethods.All, method =>
        {
            List<double> blind = Risks(Histories.From(past, undirected), method);
            Assert.True(blind.Distinct().Count() > 3);
            Assert.Equal(blind, Risks(WithFuture(seed: 2, nodes: 300), method));
            Assert.Equal(blind, Risks(WithFuture(seed: 3, nodes: 600), method));
        });
    }
}
