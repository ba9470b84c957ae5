namespace Forewarn.Reports;

/// <summary>The report on a network, its memory and its loyalty.</summary>
internal static class DescriptionPage
{
    public static Page Build(Description description, RunNotes notes)
    {
        History history = description.History;
        var loyalty = new LoyaltyFigures(description);
        var page = new Page(
            "Description",
            "The contact network and its memory",
            $"Contacts from {Wording.Period(history)}. The more that links recur, "
                + "the better past records stand in for missing ones."
        );
        page.Answers.AddRange(Size(history), Memory(description), Loyalty(description));
        page.Add(
            "network",
            "The network",
            new Gallery(
                NetworkFigures.Size(history),
                NetworkFigures.Degrees(description, LinkDirection.In),
                history.IsUndirected ? null : NetworkFigures.Degrees(description, LinkDirection.Out),
                NetworkFigures.Seasons(description)
            )
        );
        page.Add(
            "memory",
            "Memory and loyalty",
            new Gallery(
                OverlapFigure.Draw(description),
                loyalty.Distribution(),
                FitFigures.Transitions(description.Transitions),
                loyalty.AgainstDegree()
            )
        );
        page.Add("measures", "Other measures of similarity", loyalty.OtherMeasures());
        page.Add("snapshots", "The snapshots", Snapshots(description, notes));
        return page;
    }

    private static Answer Size(History history)
    {
        long links = history.Snapshots.Sum(snapshot => (long)snapshot.LinkCount);
        string kind = history.IsUndirected ? "undirected link" : "directed link";
        return new Answer(
            "How large it is",
            Words.Count(history.KnownNodeCount, "node"),
            $"They make {Words.Count(links, kind)} in {Words.Count(history.Snapshots.Count, "snapshot")}."
        );
    }

    private static Answer Memory(Description description) =>
        description.Overlap.MeanKept is double kept
            ? new(
                "How much it remembers",
                $"{Wording.Percent(kept)} of links recur",
                "That is the mean share of a snapshot's links that the next one has too."
            )
            : new("How much it remembers", "Not measurable", "That needs two snapshots.");

    private static Answer Loyalty(Description description) =>
        description.LoyaltyDistributions is [.., var latest] && latest.ShareOf(latest.Loyal) is double loyal
            ? new(
                "How loyal its nodes are",
                $"{Wording.Percent(loyal)} are loyal",
                $"Of the {Words.Count(latest.Defined, "node")} with a loyalty across the last two snapshots, "
                    + Invariant($"these kept over {100 * description.Options.Threshold:0.##}% of their partners.")
            )
            : new(
                "How loyal its nodes are",
                "Not measurable",
                "That needs a node in focus with a partner in one of two snapshots."
            );

    private static Listing Snapshots(Description description, RunNotes notes)
    {
        IReadOnlyList<Snapshot> snapshots = description.History.Snapshots;
        return new Listing("The snapshots", snapshots.Count, notes.File("summary"))
        {
            IsSearchable = snapshots.Count > Listing.ShortRows,
            MostRows = 500,
        }
            .Count("Snapshot", row => row + 1)
            .Time("From", row => snapshots[row].Start)
            .Time("Up to", row => snapshots[row].End)
            .Count("Nodes", row => snapshots[row].NodeCount)
            .Count("Links", row => snapshots[row].LinkCount)
            .Number(
                "Earlier links kept",
                row => row > 0 ? description.Overlap.Share(row - 1, row) : null,
                Wording.Percent
            )
            .Number(
                "Loyal nodes",
                row =>
                    description.LoyaltyDistributions.ElementAtOrDefault(row - 1) is LoyaltyDistribution pair
                        ? pair.ShareOf(pair.Loyal)
                        : null,
                Wording.Percent
            );
    }
}
