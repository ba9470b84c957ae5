using System.Text.Json.Nodes;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="DescribeRequest"/>.</summary>
internal static class DescribeWorkflow
{
    private const int Shown = 12;

    public static void Run(WorkflowRun run, DescribeRequest request)
    {
        request.Snapshots.CheckAndRecord(run);
        var outbreak = new OutbreakOptions { RandomSeed = run.RandomSeed, Threads = run.Threads };
        ForecastOptions options = request.Loyalty.CheckAndRecord(run, outbreak);

        var input = new ContactInput(run, request.Contacts, request.Snapshots.Window, request.Loyalty);
        History history = input.Cut(run, request.Snapshots);
        options = options with { Focus = input.ReadFocus(run, request.Loyalty) };
        var description = Description.Run(input.Contacts, history, options, run.Progress, run.Cancellation);

        run.Warn(description.Warnings);
        Summarise(run.Summary, description);
        SaySnapshots(run, description);
        SayDistinctLinks(run, history);
        SayMemory(run, description);
        run.Tables.AddRange(DescriptionTables.Of(description));
        run.Page = notes => DescriptionPage.Build(description, notes);
    }

    private static void Summarise(JsonObject summary, Description description)
    {
        summary["links_kept"] = description.Overlap.MeanKept;
        summary["loyalty"] = new JsonObject
        {
            ["defined"] = description.LoyaltyDistributions.Sum(pair => pair.Defined),
            ["undefined"] = description.LoyaltyDistributions.Sum(pair => pair.Undefined),
            ["loyal"] = description.LoyaltyDistributions.Sum(pair => pair.Loyal),
            ["allowed_values"] = description.AllowedLoyaltyValues,
        };
        summary["loyalty_correlations"] = new JsonObject
        {
            ["degree"] = description.LoyaltyAndDegree?.Pearson,
            ["degree_shuffled_low"] = description.LoyaltyAndDegree?.Low,
            ["degree_shuffled_high"] = description.LoyaltyAndDegree?.High,
            ["degree_all_nodes"] = description.LoyaltyAndDegreeOfAllNodes?.Pearson,
            ["degree_all_nodes_rows"] = description.LoyaltyAndDegreeOfAllNodes?.Rows,
            ["degree_all_nodes_chance"] = description.LoyaltyAndDegreeOfAllNodes?.ChanceMargin,
            ["social_strategy"] = description.Correlations.SocialStrategy,
            ["adjacency_correlation"] = description.Correlations.AdjacencyCorrelation,
            ["cosine_similarity"] = description.Correlations.CosineSimilarity,
            ["unweighted_loyalty"] = description.Correlations.UnweightedLoyalty,
        };
        summary["transitions"] = description.Transitions is Transitions transitions
            ? Json.Transitions(transitions)
            : null;
    }

    private static void SaySnapshots(WorkflowRun run, Description description)
    {
        IReadOnlyList<Snapshot> snapshots = description.History.Snapshots;
        string[] Row(Snapshot snapshot, int index)
        {
            LoyaltyDistribution? loyalty = description.LoyaltyDistributions.ElementAtOrDefault(index - 1);
            return
            [
                Invariant($"{index + 1}"),
                snapshot.Start.ToString(),
                Invariant($"{snapshot.NodeCount:N0}"),
                Invariant($"{snapshot.LinkCount:N0}"),
                index > 0 ? Invariant($"{description.Overlap.Share(index - 1, index):0%}") : "",
                Invariant($"{loyalty?.ShareOf(loyalty.Loyal):0%}"),
            ];
        }

        if (snapshots.Count > Shown)
        {
            run.Say(Invariant($"The last {Shown} of {snapshots.Count:N0} snapshots:"));
        }

        run.Show([
            ["snapshot", "from", "nodes", "links", "links kept", "loyal nodes"],
            .. snapshots.Select(Row).TakeLast(Shown),
        ]);
    }

    private static void SayDistinctLinks(WorkflowRun run, History history)
    {
        var lastSourceOf = new int[history.Nodes.Count];
        Array.Fill(lastSourceOf, -1);
        long links = 0;
        for (int source = 0; source < lastSourceOf.Length; source++)
        {
            foreach (Snapshot snapshot in history.Snapshots)
            {
                foreach (int target in snapshot.TargetsOf(source))
                {
                    links += lastSourceOf[target] == source ? 0 : 1;
                    lastSourceOf[target] = source;
                }
            }
        }

        links /= history.IsUndirected ? 2 : 1;
        run.Summary["distinct_links"] = links;
        run.Say($"Together the snapshots have {Words.Count(links, "distinct link")}.");
    }

    private static void SayMemory(WorkflowRun run, Description description)
    {
        if (description.Overlap.MeanKept is double kept)
        {
            run.Say(Invariant($"On average {kept:0%} of a snapshot's links recur in the next."));
        }

        if (description.LoyaltyAndDegree is ShuffledCorrelation degree)
        {
            run.Say(
                Invariant($"Loyalty against degree: r = {degree.Pearson:0.000}, ")
                    + Invariant($"where chance gives {degree.Low:0.000} to {degree.High:0.000}.")
            );
        }

        if (description.LoyaltyAndDegreeOfAllNodes is AllNodesCorrelation all)
        {
            run.Say(
                Invariant($"Counting absent nodes as 0, as the paper does: r = {all.Pearson:0.000}, ")
                    + Invariant($"where chance gives ±{all.ChanceMargin:0.000}.")
            );
        }

        if (description.Correlations.UnweightedLoyalty is double unweighted)
        {
            run.Say(Invariant($"Weighted against unweighted loyalty: r = {unweighted:0.000}."));
        }

        if (description.Transitions is Transitions transitions)
        {
            static string Formula(TransitionLine line) =>
                Invariant($"{line.Intercept:0.00} {(line.Slope < 0 ? '-' : '+')} {Math.Abs(line.Slope):0.00} ln k");
            run.Say(
                $"At degree k, a loyal node stays loyal with chance {Formula(transitions.Loyal)}, "
                    + $"and a disloyal one stays disloyal with {Formula(transitions.Disloyal)}."
            );
        }
    }
}
