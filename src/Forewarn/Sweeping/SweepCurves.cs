namespace Forewarn;

/// <summary>
/// The curves that a sweep takes from each validation: the density of each <see cref="OutcomeMeasure"/>, and those
/// named here.
/// </summary>
internal static class SweepCurves
{
    public const string InDegree = "in_degree";
    public const string Loyalty = "loyalty";
    public const string ZeroLoyalty = "zero_loyalty";
    public const string StayLoyal = "stay_loyal";
    public const string StayDisloyal = "stay_disloyal";

    public static string[] Names { get; } =
    [.. OutcomeMeasure.All.Select(measure => measure.Name), InDegree, Loyalty, ZeroLoyalty, StayLoyal, StayDisloyal];

    public static Dictionary<string, double?[]> Measure(LoyaltyValidation validation, NetworkShape shape) =>
        new(
            validation.Measures.ToDictionary(
                measure => measure.Name,
                measure => Array.ConvertAll(validation.Distribution(measure).Histogram(), density => (double?)density)
            )
        )
        {
            [InDegree] = shape.InDegree,
            [Loyalty] = shape.Loyalty,
            [ZeroLoyalty] = shape.ZeroLoyalty,
            [StayLoyal] = Staying(validation.LoyaltyModel.Transitions.LoyalTally),
            [StayDisloyal] = Staying(validation.LoyaltyModel.Transitions.DisloyalTally),
        };

    /// <summary>The lower edge of a bin, which is also the exclusive upper edge of the one before.</summary>
    public static double Edge(string curve, int bin) =>
        curve switch
        {
            InDegree => Math.Pow(2, bin),
            Loyalty => (double)bin / NetworkShape.LoyaltyBins,
            ZeroLoyalty or StayLoyal or StayDisloyal => bin + 1,
            _ => OutcomeMeasure.All.First(measure => measure.Name == curve).Edge(bin),
        };

    // As in the supplement, the last point takes in all higher degrees.
    private static double?[] Staying(TransitionTally tally)
    {
        var points = tally.Degrees.ToLookup(row => Math.Min(row.Degree, NetworkShape.LowDegrees));
        return
        [
            .. Enumerable
                .Range(1, NetworkShape.LowDegrees)
                .Select(degree =>
                    PairPotentials.Share(points[degree].Sum(row => row.Kept), points[degree].Sum(row => row.Nodes))
                ),
        ];
    }
}
