namespace Forewarn;

/// <summary>Chooses between one search for each index case and one sweep for 512 of them.</summary>
internal static class SearchChoice
{
    private const int Probes = 32;

    // A sweep costs about as much as plain searches that together infect this share of the rows and links.
    private const double SweepCost = 0.5;

    public static bool UsesLanes(SearchKind kind, Snapshot snapshot, ReadOnlySpan<int> indexCases, OutbreakOptions options)
    {
        if (options.IsStochastic || kind != SearchKind.ByNetwork)
        {
            return !options.IsStochastic && kind == SearchKind.Lanes;
        }

        int probes = Math.Min(Probes, indexCases.Length);
        double breakEven = SweepCost * (snapshot.NodeCount + snapshot.Outgoing.Neighbours.Length) * probes / Math.Clamp(indexCases.Length, 1, LaneRows.Lanes);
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
