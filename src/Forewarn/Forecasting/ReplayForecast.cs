namespace Forewarn;

/// <summary>Ranks the nodes that the outbreak reaches on the latest snapshot first, and then by degree.</summary>
internal sealed class ReplayForecast(History past, ForecastOptions options) : IForecast
{
    private readonly DegreeForecast byDegree = new(past, options);
    private readonly Pool<IOutbreakSearch> searches = new(new Spreader(past.Latest, options.Outbreak).NewSearch);

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        byDegree.Predict(indexCases, risks);
        IOutbreakSearch replay = searches.Take();
        replay.Run(indexCases);
        foreach (int node in replay.Infected)
        {
            risks[node]++;
        }

        searches.Return(replay);
    }
}
