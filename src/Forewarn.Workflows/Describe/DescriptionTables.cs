using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// The tables of <c>describe</c>. One that the data cannot fill keeps its header, so that no earlier run's file stays
/// behind.
/// </summary>
internal static class DescriptionTables
{
    public static Table[] Of(Description description) =>
        [
            Snapshots(description),
            Degrees(description),
            Overlap(description),
            Months(description.Months),
            Loyalty(description),
            Distributions(description),
            Transitions(description),
        ];

    private static Table Snapshots(Description description)
    {
        IReadOnlyList<Snapshot> snapshots = description.History.Snapshots;
        LoyaltyDistribution? Pair(int row) => description.LoyaltyDistributions.ElementAtOrDefault(row - 1);
        return new Table("snapshots", snapshots.Count)
            .Whole("snapshot", row => row + 1)
            .Time("start", row => snapshots[row].Start)
            .Time("end", row => snapshots[row].End)
            .Whole("nodes", row => snapshots[row].NodeCount)
            .Whole("links", row => snapshots[row].LinkCount)
            .Whole("contacts", row => snapshots[row].ContactCount)
            .Number("mean_loyalty", row => Pair(row)?.Mean)
            .Whole("loyalty_defined", row => Pair(row)?.Defined)
            .Whole("loyalty_undefined", row => Pair(row)?.Undefined)
            .Whole("loyalty_zero", row => Pair(row)?.Zero)
            .Whole("loyalty_one", row => Pair(row)?.One)
            .Whole("loyal", row => Pair(row)?.Loyal);
    }

    private static Table Degrees(Description description)
    {
        IReadOnlyList<DegreeCount> degrees = description.Degrees;
        string Side(int row) => degrees[row].Direction == LinkDirection.In ? "in" : "out";
        return new Table("degrees", degrees.Count)
            .Whole("snapshot", row => degrees[row].Snapshot)
            .Text("direction", row => description.History.IsUndirected ? "both" : Side(row))
            .Whole("degree", row => degrees[row].Degree)
            .Whole("nodes", row => degrees[row].Nodes)
            .Number("share", row => degrees[row].Share);
    }

    private static Table Overlap(Description description)
    {
        int count = description.History.Snapshots.Count;
        LinkOverlap overlap = description.Overlap;
        (int Earlier, int Later)[] pairs =
        [
            .. Enumerable
                .Range(0, count)
                .SelectMany(earlier =>
                    Enumerable.Range(earlier + 1, count - earlier - 1).Select(later => (earlier, later))
                ),
        ];
        return new Table("overlap", pairs.Length)
            .Whole("earlier", row => pairs[row].Earlier + 1)
            .Whole("later", row => pairs[row].Later + 1)
            .Whole("shared", row => overlap.Shared(pairs[row].Earlier, pairs[row].Later))
            .Number("share_of_earlier", row => overlap.Share(pairs[row].Earlier, pairs[row].Later))
            .Number("share_of_later", row => overlap.Share(pairs[row].Later, pairs[row].Earlier))
            .Number("jaccard", row => overlap.Jaccard(pairs[row].Earlier, pairs[row].Later));
    }

    private static Table Months(IReadOnlyList<MonthlyActivity> months) =>
        new Table("months", months.Count)
            .Whole("year", row => months[row].Month.Year)
            .Whole("month", row => months[row].Month.Month)
            .Whole("links", row => months[row].Links)
            .Whole("contacts", row => months[row].Contacts)
            .Text("covered", row => months[row].IsWhole ? "whole" : "part");

    private static Table Loyalty(Description description)
    {
        NeighbourSimilarity[] rows = description.Similarities;
        return new Table("loyalty", rows.Length) { IsThreadSafe = true }
            .Whole("snapshot", row => rows[row].Snapshot)
            .Text("node", row => description.History.Nodes[rows[row].Node])
            .Whole("degree", row => rows[row].Degree)
            .Number("loyalty", row => rows[row].Loyalty)
            .Text("status", row => Words.Status(rows[row].IsLoyal))
            .Number("social_strategy", row => rows[row].SocialStrategy)
            .Number("adjacency_correlation", row => rows[row].AdjacencyCorrelation)
            .Number("cosine_similarity", row => rows[row].CosineSimilarity)
            .Number("unweighted_loyalty", row => rows[row].UnweightedLoyalty)
            .Whole("previous_degree", row => rows[row].PreviousDegree)
            .Whole("kept", row => rows[row].Kept);
    }

    private static Table Distributions(Description description)
    {
        const int Bins = LoyaltyDistribution.BinCount;
        IReadOnlyList<LoyaltyDistribution> pairs = description.LoyaltyDistributions;
        IReadOnlyList<LoyaltyDistribution> unweighted = description.IsWeighted
            ? description.UnweightedDistributions
            : pairs;
        return new Table("loyalty_distribution", pairs.Count * Bins)
            .Whole("snapshot", row => pairs[row / Bins].Snapshot)
            .Number("from", row => (double)(row % Bins) / Bins)
            .Number("to", row => ((row % Bins) + 1.0) / Bins)
            .Whole("nodes", row => pairs[row / Bins].Bins[row % Bins])
            .Number("share", row => pairs[row / Bins].ShareOf(pairs[row / Bins].Bins[row % Bins]))
            .Whole("unweighted_nodes", row => unweighted[row / Bins].Bins[row % Bins]);
    }

    private static Table Transitions(Description description)
    {
        IReadOnlyList<TransitionFrequency> rows = description.TransitionFrequencies;
        TransitionLine Line(int row) =>
            rows[row].IsLoyal ? description.Transitions!.Loyal : description.Transitions!.Disloyal;
        return new Table("transitions", rows.Count)
            .Text("status", row => Words.Status(rows[row].IsLoyal))
            .Whole("degree", row => rows[row].Degree)
            .Whole("nodes", row => rows[row].Nodes)
            .Whole("kept", row => rows[row].Kept)
            .Number("frequency", row => rows[row].Frequency)
            .Number("error", row => rows[row].Error)
            .Number("fitted", row => Line(row).At(rows[row].Degree));
    }
}
