namespace Forewarn;

/// <summary>
/// The paper's method: replay the outbreak on the latest snapshot, and give each node that it infects its ρ.
/// </summary>
internal sealed class LoyaltyForecast(
    Spreader onLatest,
    LinkDirection side,
    LoyaltyModel model,
    NodeLoyalty latestLoyalty
) : IClassForecast
{
    public const int SnapshotsNeeded = 3;

    private readonly Adjacency links = onLatest.Snapshot.Side(side);

    public LoyaltyModel Model => model;

    /// <summary>Loyalty across the last two snapshots.</summary>
    public NodeLoyalty Loyalty => latestLoyalty;

    public double Risk(bool replayed, bool isLoyal, int degree) => replayed ? model.Risk(isLoyal, degree) : 0;

    /// <summary>The ρ that a node has if the replay infects it.</summary>
    public double RiskIfReplayed(int node) => model.Risk(latestLoyalty.IsLoyal(node), links.Degree(node));

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        IOutbreakSearch replay = onLatest.Searches.Take();
        replay.Run(indexCases);
        foreach (int node in replay.Infected)
        {
            risks[node] = RiskIfReplayed(node);
        }

        onLatest.Searches.Return(replay);
    }
}
