namespace Forewarn;

/// <summary>Ranks by degree in the latest snapshot, wherever the outbreak starts.</summary>
internal sealed class DegreeForecast(History past, ForecastOptions options) : IClassForecast
{
    private readonly Adjacency links = past.Latest.Side(options.LoyaltyOn);

    // Below 1, so that the replay baseline can put its nodes in front by adding 1.
    public double Risk(bool replayed, bool isLoyal, int degree) => degree / (degree + 1.0);

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        for (int node = 0; node < links.NodeCount; node++)
        {
            risks[node] = Risk(false, false, links.Degree(node));
        }
    }
}
