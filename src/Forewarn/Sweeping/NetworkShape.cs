using System.Numerics;

namespace Forewarn;

/// <summary>
/// The properties by which the paper checks its model, pooled over a history. Loyalty is on incoming links, and
/// unweighted.
/// </summary>
internal sealed class NetworkShape
{
    public const int LoyaltyBins = 20;
    public const int LowDegrees = 10;

    // Bin i holds the degrees from 2^i up to 2^(i+1).
    private readonly long[] degrees = new long[32];
    private readonly long[] loyalties = new long[LoyaltyBins];
    private readonly (long Nodes, long KeptNone)[] byDegree = new (long, long)[LowDegrees];

    public NetworkShape(History history, Work work)
    {
        long links = 0;
        long kept = 0;
        foreach (var (index, snapshot) in history.Snapshots.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            NodeLoyalty? loyalty =
                snapshot == history.Latest
                    ? null
                    : new(snapshot, history.Snapshots[index + 1], LinkDirection.In, 0, ignoreWeights: true);
            for (int node = 0; node < history.Nodes.Count; node++)
            {
                int degree = snapshot.Incoming.Degree(node);
                degrees[BitOperations.Log2((uint)degree)] += degree > 0 ? 1 : 0;
                if (loyalty?[node] is double value)
                {
                    loyalties[Math.Min((int)((value * LoyaltyBins) + Bins.Nudge), LoyaltyBins - 1)]++;
                    links += degree;
                    kept += loyalty.Kept(node);
                    if (degree is > 0 and <= LowDegrees)
                    {
                        byDegree[degree - 1].Nodes++;
                        byDegree[degree - 1].KeptNone += value == 0 ? 1 : 0;
                    }
                }
            }
        }

        LinkMemory = PairPotentials.Share(kept, links);
    }

    /// <summary>The share of links that are in the next snapshot too.</summary>
    public double? LinkMemory { get; }

    /// <summary>The density of in-degrees above 0, in bins that double in width, up to the last that is used.</summary>
    public double?[] InDegree =>
        [
            .. degrees[..(Array.FindLastIndex(degrees, count => count > 0) + 1)]
                .Select((count, bin) => PairPotentials.Share(count / Math.Pow(2, bin), degrees.Sum())),
        ];

    /// <summary>The density of the defined loyalties.</summary>
    public double?[] Loyalty =>
        [.. loyalties.Select(count => PairPotentials.Share(count * LoyaltyBins, loyalties.Sum()))];

    /// <summary>For in-degrees from 1, the share of nodes that keep no in-neighbour.</summary>
    public double?[] ZeroLoyalty => [.. byDegree.Select(count => PairPotentials.Share(count.KeptNone, count.Nodes))];
}
