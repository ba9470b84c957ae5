using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>Tells the user and the summary which windows became snapshots, and which did not.</summary>
internal static class HistoryAccount
{
    public static void Add(WorkflowRun run, History history)
    {
        long links = history.Snapshots.Sum(snapshot => (long)snapshot.LinkCount);
        run.Record(Setting.Window, history.Window.ToString());
        run.Summary["nodes"] = history.KnownNodeCount;
        run.Summary["links"] = links;
        run.Summary["snapshots"] = Json.Array(history.Snapshots, snapshot => new JsonObject
        {
            ["start"] = Json.Time(snapshot.Start),
            ["end"] = Json.Time(snapshot.End),
            ["nodes"] = snapshot.NodeCount,
            ["links"] = snapshot.LinkCount,
            ["contacts"] = snapshot.ContactCount,
        });
        run.Summary["dropped_windows"] = Json.Array(history.Dropped, gap => new JsonObject
        {
            ["start"] = Json.Time(gap.Start),
            ["end"] = Json.Time(gap.End),
            ["count"] = gap.Count,
            ["reason"] = run.Word(gap.Reason),
        });

        if (history.WindowReason is string reason)
        {
            run.Tell($"Chose {Setting.Window} {history.Window}: {reason}.");
        }

        run.Tell(
            Invariant(
                $"{Words.Count(history.Snapshots.Count, "snapshot")} of {history.Window}, from {history.Snapshots[0].Start} up to {history.Latest.End}: {history.KnownNodeCount:N0} nodes and {links:N0} {(history.IsUndirected ? "undirected" : "directed")} links."
            )
        );
        foreach (IGrouping<string, DroppedWindows> gaps in history.Dropped.GroupBy(gap => gap.Reason))
        {
            string span =
                $"{(gaps.Count() > 1 ? "between" : "from")} {gaps.First().Start} {(gaps.Count() > 1 ? "and" : "up to")} {gaps.Last().End}";
            run.Tell($"Dropped {Words.Count(gaps.Sum(gap => gap.Count), "window")} {span}: {gaps.Key}.");
        }
    }
}
