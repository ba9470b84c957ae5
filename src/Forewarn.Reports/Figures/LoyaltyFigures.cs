namespace Forewarn.Reports;

/// <summary>How loyalty is distributed, and how it compares with degree and other measures of similarity.</summary>
internal sealed class LoyaltyFigures(Description description)
{
    private const string NoLoyalty = "Loyalty needs two snapshots, and a node in focus with a partner in one of them.";

    private static readonly Bins LoyaltyBins = new(0, 1, LoyaltyDistribution.BinCount);
    private static readonly Scale Loyalty = new("loyalty", "Loyalty θ") { Min = -0.02, Max = 1.02 };
    private static readonly SeriesStyle Cloud = SeriesStyle.Main with
    {
        Colour = OxyPlot.OxyColor.FromAColor(130, SeriesStyle.Main.Colour),
        Size = 2.2,
    };

    public Figure Distribution()
    {
        var chart = new Chart("loyalty", "How loyal nodes are", Loyalty, Scale.Share("share", "Share of nodes"));
        string thinned = SnapshotSeries.Each(
            description.LoyaltyDistributions,
            pair => pair.Snapshot,
            (pair, label, style) =>
                chart.Joined(
                    label,
                    style,
                    pair.Bins.Select(
                        (nodes, bin) => new Mark(LoyaltyBins.Middle(bin), pair.ShareOf(nodes) ?? double.NaN)
                    )
                )
        );
        return chart
            .Rule("Threshold", description.Options.Threshold)
            .Draw(
                "At 0 a node has changed all its partners since the snapshot before, and at 1 none. "
                    + $"Those above the threshold count as loyal.{thinned}",
                NoLoyalty
            );
    }

    public Figure AgainstDegree()
    {
        string correlation = description.LoyaltyAndDegree is ShuffledCorrelation r
            ? Invariant($" Over all nodes r is {r.Pearson:0.000}, where chance gives {r.Low:0.000} to {r.High:0.000}.")
            : "";
        return new Chart(
            "loyalty_by_degree",
            "Loyalty against degree",
            Scale.Log("degree", "Degree in the earlier snapshot"),
            Loyalty
        )
            .Dots(
                " sampled nodes",
                Cloud,
                description.Sample.Select(row => new Mark(row.PreviousDegree, row.Loyalty ?? double.NaN)).Distinct()
            )
            .Draw(
                "Each dot stands for one or more sampled nodes. "
                    + $"With no clear slope, loyalty says something that degree does not.{correlation}",
                NoLoyalty
            );
    }

    public Gallery OtherMeasures()
    {
        MeasureCorrelations correlations = description.Correlations;
        string formula = description.IsWeighted ? "Unweighted," : "Expected";
        return new(
            Against(
                "social_strategy",
                "Social strategy γ",
                row => row.SocialStrategy,
                correlations.SocialStrategy,
                SimilarityCurves.SocialStrategy,
                $"{formula} for two snapshots",
                "γ is high for a node that keeps meeting new partners, over the whole history."
            ),
            Against(
                "adjacency_correlation",
                "Adjacency correlation ξ",
                row => row.AdjacencyCorrelation,
                correlations.AdjacencyCorrelation,
                SimilarityCurves.AdjacencyCorrelation,
                $"{formula} at constant degree",
                "ξ runs from −1, when no partner is kept, to 0."
            ),
            Against(
                "cosine_similarity",
                "Cosine similarity ζ",
                row => row.CosineSimilarity,
                correlations.CosineSimilarity,
                SimilarityCurves.CosineSimilarity,
                $"{formula} at constant degree",
                "ζ runs from 0, when no partner is kept, to 1."
            ),
            description.IsWeighted
                ? Against(
                    "unweighted_loyalty",
                    "Loyalty without weights",
                    row => row.UnweightedLoyalty,
                    correlations.UnweightedLoyalty,
                    [new(0, 0), new(1, 1)],
                    "Equal",
                    "Dots near the line are nodes whose loyalty the weights hardly change."
                )
                : null,
            description.IsWeighted ? Cumulative() : null
        );
    }

    private Figure Against(
        string name,
        string measure,
        Func<NeighbourSimilarity, double?> value,
        double? pearson,
        IEnumerable<Mark> curve,
        string curveLabel,
        string meaning
    ) =>
        new Chart(name, $"{measure} against loyalty", Loyalty, new(name, measure))
            .Dots(
                "Sampled nodes",
                Cloud,
                description
                    .LatestSample.Select(row => new Mark(row.Loyalty ?? double.NaN, value(row) ?? double.NaN))
                    .Distinct()
            )
            .Line(curveLabel, SeriesStyle.Reference, curve)
            .Draw(
                Wording.Sentences(
                    meaning,
                    "The closer the dots lie to one curve, the more the two measures say the same.",
                    pearson is null ? null : Invariant($"In the latest pair of snapshots r is {pearson:0.00}.")
                ),
                "This measure is defined for no sampled node: it needs partners in both of the last two snapshots."
            );

    private Figure Cumulative()
    {
        Scale below = Scale.Share("share", "Share of nodes below") with { Max = 1.02 };
        var chart = new Chart("weighted_loyalty", "Loyalty with and without weights", Loyalty, below);
        static IEnumerable<Mark> Latest(IEnumerable<LoyaltyDistribution> pairs) =>
            from pair in pairs.TakeLast(1)
            from bin in Enumerable.Range(0, LoyaltyBins.Count)
            select new Mark((bin + 1) * LoyaltyBins.Width, pair.CumulativeShare(bin) ?? double.NaN);

        chart.Line("Weighted", SeriesStyle.Main, Latest(description.LoyaltyDistributions));
        chart.Line("Unweighted", SeriesStyle.Distinct(1), Latest(description.UnweightedDistributions));
        return chart.Draw(
            "Cumulative shares in the latest pair of snapshots. "
                + "The higher line is the measure that finds nodes less loyal.",
            NoLoyalty
        );
    }
}
