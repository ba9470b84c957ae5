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

    // A pass of four outbreaks costs about this many passes of 512, which make one run each.
    private const int FourOutbreakCost = 2;

    // Up to here, batches of sixteen cost less than laying the network out for one pass.
    private const int FewCertainOutbreaks = 4 * FloatRows.Lanes;

    private const int Probes = 32;

    /// <summary>Whether large outbreaks are so few that most of the 512 lanes would stay empty.</summary>
    public static bool AreTooFewForLanes(int outbreaks, OutbreakOptions options)
    {
        int passes = (outbreaks + FourOutbreakSearch.Outbreaks - 1) / FourOutbreakSearch.Outbreaks * WordPairs(options);
        return options.IsStochastic ? passes * FourOutbreakCost < options.Runs : outbreaks <= FewCertainOutbreaks;
    }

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

        double cost = options.IsStochastic ? StochasticCost * WordPairs(options) / options.Runs : infectionCost;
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

    private static int WordPairs(OutbreakOptions options) =>
        (options.Runs + LinkTrials.RunsPerWordPair - 1) / LinkTrials.RunsPerWordPair;
}
