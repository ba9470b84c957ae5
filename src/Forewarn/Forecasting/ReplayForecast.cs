namespace Forewarn;

/// <summary>Ranks the nodes that the outbreak reaches on the latest snapshot first, and then by degree.</summary>
internal sealed class ReplayForecast(History past, ForecastOptions options, Spreader onLatest) : IClassForecast
{
    private readonly DegreeForecast byDegree = new(past, options);

    public double Risk(bool replayed, bool isLoyal, int degree) =>
        byDegree.Risk(replayed, isLoyal, degree) + (replayed ? 1 : 0);

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        byDegree.Predict(indexCases, risks);
        IOutbreakSearch replay = onLatest.Searches.Take();
        replay.Run(indexCases);
        foreach (int node in replay.Infected)
        {
            risks[node]++;
        }

        onLatest.Searches.Return(replay);
    }
}
