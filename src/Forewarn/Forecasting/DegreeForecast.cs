namespace Forewarn;

/// <summary>Ranks by degree in the latest snapshot, wherever the outbreak starts.</summary>
internal sealed class DegreeForecast(History past, ForecastOptions options) : IForecast
{
    private readonly Adjacency links = past.Latest.Side(options.LoyaltyOn);

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        // Below 1, so that the replay baseline can put its nodes in front by adding 1.
        for (int node = 0; node < links.NodeCount; node++)
        {
            risks[node] = links.Degree(node) / (links.Degree(node) + 1.0);
        }
    }
}
