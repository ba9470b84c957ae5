namespace Forewarn.Reports;

/// <summary>The other similarity measures at each loyalty θ, by the formulas in the paper's supplement.</summary>
internal static class SimilarityCurves
{
    private const int Pieces = 25;

    /// <summary>γ over two snapshots.</summary>
    public static IEnumerable<Mark> SocialStrategy => Of(loyalty => 1 / (1 + loyalty));

    /// <summary>ξ when the degree does not change.</summary>
    public static IEnumerable<Mark> AdjacencyCorrelation => Of(loyalty => (loyalty - 1) / (1 + loyalty));

    /// <summary>ζ when the degree does not change.</summary>
    public static IEnumerable<Mark> CosineSimilarity => Of(loyalty => 2 * loyalty / (1 + loyalty));

    private static IEnumerable<Mark> Of(Func<double, double> measure) =>
        Enumerable
            .Range(0, Pieces + 1)
            .Select(piece => (double)piece / Pieces)
            .Select(loyalty => new Mark(loyalty, measure(loyalty)));
}
