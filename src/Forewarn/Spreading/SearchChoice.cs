namespace Forewarn;

/// <summary>Chooses between one search for each index case and one pass for many of them.</summary>
internal static class SearchChoice
{
    /// <summary>The cost of one infection in a search of its own, in rows or links of a pass.</summary>
    public const double PlainCost = 2;

    /// <summary>The same for <see cref="SizeSearch"/>.</summary>
    public const double SizeCost = 0.4;

    // The same for up to 128 runs in a stochastic search, against a pass that makes one run.
    private const double StochasticCost = 30;

    private const int Probes = 32;

    public static bool UsesLanes(
        SearchKind kind,
        Snapshot snapshot,
        ReadOnlySpan<int> indexCases,
        OutbreakOptions options,
        double infectionCost = PlainCost
    )
    {
        if (kind != SearchKind.ByNetwork)
        {
            return kind == SearchKind.Lanes;
        }

        int wordPairs = (options.Runs + LinkTrials.RunsPerWordPair - 1) / LinkTrials.RunsPerWordPair;
        double cost = options.IsStochastic ? StochasticCost * wordPairs / options.Runs : infectionCost;
        int probes = Math.Min(Probes, indexCases.Length);
        double passCost = (snapshot.NodeCount + snapshot.Outgoing.Neighbours.Length) / cost;
        double breakEven = passCost * probes / Math.Clamp(indexCases.Length, 1, BitRows.Lanes);
        var search = new PlainSearch(snapshot.Outgoing, options.Steps);
        long infected = 0;
        for (int probe = 0; probe < probes && infected <= breakEven; probe++)
        {
            search.Run(indexCases.Slice((int)((long)probe * indexCases.Length / probes), 1));
            infected += search.Infected.Length;
        }

        return infected > breakEven;
    }
}
