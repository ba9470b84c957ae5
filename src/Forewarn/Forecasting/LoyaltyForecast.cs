namespace Forewarn;

/// <summary>The paper's method: replay the outbreak on the latest snapshot, and give each node that it infects its ρ.</summary>
internal sealed class LoyaltyForecast(History past, ForecastOptions options, LoyaltyModel model, NodeLoyalty latestLoyalty) : IForecast
{
    public const int SnapshotsNeeded = 3;

    private readonly Adjacency links = past.Latest.Side(options.LoyaltyOn);
    private readonly Lazy<Pool<IOutbreakSearch>> searches = new(() => new(new Spreader(past.Latest, options.Outbreak).NewSearch));

    public LoyaltyModel Model => model;

    /// <summary>Loyalty across the last two snapshots.</summary>
    public NodeLoyalty Loyalty => latestLoyalty;

    public static LoyaltyForecast Fit(History past, ForecastOptions options, Work work)
    {
        bool[] focus = options.Focus.Select(past);
        NodeLoyalty[] loyalty = NodeLoyalty.OfEveryPair(past, options.LoyaltyOn, options.Threshold, work);
        var transitions = new Transitions(past, loyalty, options.LoyaltyOn, focus);
        PairPotentials[] potentials = [.. loyalty.Select((pair, first) => PairPotentials.Measure(past, first, pair, focus, options, work))];
        return new LoyaltyForecast(past, options, new LoyaltyModel(transitions, potentials), loyalty[^1]);
    }

    /// <summary>The ρ that a node has if the replay infects it.</summary>
    public double RiskIfReplayed(int node) => model.Risk(latestLoyalty.IsLoyal(node), links.Degree(node));

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        IOutbreakSearch replay = searches.Value.Take();
        replay.Run(indexCases);
        foreach (int node in replay.Infected)
        {
            risks[node] = RiskIfReplayed(node);
        }

        searches.Value.Return(replay);
    }
}
