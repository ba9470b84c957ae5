using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// How alike one node's neighbours are in a snapshot and the one before. Only <see cref="Loyalty"/> uses weights.
/// </summary>
[StructLayout(LayoutKind.Auto)]
public readonly struct NeighbourSimilarity
{
    // Apart, because a nullable number would make each of a country's millions of rows a fifth larger.
    private readonly double loyalty;
    private readonly bool hasLoyalty;

    /// <summary>The later snapshot, numbered from 1.</summary>
    public int Snapshot { get; internal init; }

    /// <summary>The node's position in <see cref="History.Nodes"/>.</summary>
    public int Node { get; internal init; }

    /// <summary>The degree in the later snapshot.</summary>
    public int Degree { get; internal init; }

    /// <summary>The degree in the earlier snapshot.</summary>
    public int PreviousDegree { get; internal init; }

    /// <summary>The number of neighbours in both, α.</summary>
    public int Kept { get; internal init; }

    /// <summary>The loyalty θ, or null when both degrees are 0.</summary>
    public double? Loyalty
    {
        get => hasLoyalty ? loyalty : null;
        internal init
        {
            hasLoyalty = value.HasValue;
            loyalty = value ?? 0;
        }
    }

    /// <summary>Whether the loyalty is above the threshold.</summary>
    public bool IsLoyal { get; internal init; }

    /// <summary>The loyalty when weights are ignored.</summary>
    public double? UnweightedLoyalty =>
        Degree + PreviousDegree > 0 ? (double)Kept / (Degree + PreviousDegree - Kept) : null;

    /// <summary>
    /// The social strategy γ: distinct neighbours over summed degrees, from the first snapshot to this one. Null
    /// without any neighbour.
    /// </summary>
    public double? SocialStrategy => DegreesSoFar > 0 ? (double)NeighboursSoFar / DegreesSoFar : null;

    /// <summary>The adjacency correlation ξ, from −1 to 0. Null when either degree is 0.</summary>
    public double? AdjacencyCorrelation =>
        DegreeProduct > 0 ? 0 - Math.Sqrt((double)(Degree - Kept) * (PreviousDegree - Kept) / DegreeProduct) : null;

    /// <summary>The cosine similarity ζ. Null when either degree is 0.</summary>
    public double? CosineSimilarity => DegreeProduct > 0 ? Kept / Math.Sqrt(DegreeProduct) : null;

    internal int NeighboursSoFar { get; init; }

    internal int DegreesSoFar { get; init; }

    private double DegreeProduct => (double)Degree * PreviousDegree;
}
