namespace Forewarn;

/// <summary>Pearson's r between loyalty and each other measure of similarity; null where it is undefined.</summary>
/// <param name="SocialStrategy">With γ.</param>
/// <param name="AdjacencyCorrelation">With ξ.</param>
/// <param name="CosineSimilarity">With ζ.</param>
/// <param name="UnweightedLoyalty">With the loyalty that ignores weights, when there are weights.</param>
internal sealed record MeasureCorrelations(
    double? SocialStrategy,
    double? AdjacencyCorrelation,
    double? CosineSimilarity,
    double? UnweightedLoyalty
);
