namespace Forewarn;

/// <summary>Chooses between one search for each index case and one sweep for many of them.</summary>
internal static class SearchChoice
{
    /// <summary>The cost of one infection in a search of its own, in rows or links of a sweep.</summary>
    public const double PlainCost = 2;

    /// <summary>The same for <see cref="SizeSearch"/>.</summary>
    public const double SizeCost = 0.4;

    private const int Probes = 32;

    public static bool UsesLanes(SearchKind kind, Snapshot snapshot, ReadOnlySpan<int> indexCases, OutbreakOptions options, double infectionCost = PlainCost)
    {
        // More runs than this fill the vectors of a single outbreak's search well enough.
        if (options.RunCount > LinkTrials.RunsPerVector || kind != SearchKind.ByNetwork)
        {
            return options.RunCount <= LinkTrials.RunsPerVector && kind == SearchKind.Lanes;
        }

        // A stochastic search of its own tries every link of the infected again at every step, for all runs.
        var (perSweep, cost) = options.IsStochastic ? (LaneRows.Lanes / LinkTrials.RunsPerVector, 8 * infectionCost) : (LaneRows.Lanes, infectionCost);
        int probes = Math.Min(Probes, indexCases.Length);
        double breakEven = (snapshot.NodeCount + snapshot.Outgoing.Neighbours.Length) / cost * probes / Math.Clamp(indexCases.Length, 1, perSweep);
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
