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

        string summed = history.Snapshots.Count > 1 ? ", summed over the snapshots" : "";
        string kind = history.IsUndirected ? "undirected" : "directed";
        run.Tell(
            $"{Words.Count(history.Snapshots.Count, "snapshot")} of {history.Window}, "
                + $"from {history.Snapshots[0].Start} up to {history.Latest.End}: "
                + $"{Words.Whole(history.KnownNodeCount)} nodes and {Words.Whole(links)} {kind} links{summed}."
        );
        foreach (IGrouping<string, DroppedWindows> gaps in history.Dropped.GroupBy(gap => gap.Reason))
        {
            Moment start = gaps.First().Start;
            Moment end = gaps.Last().End;
            string span = gaps.Count() > 1 ? $"between {start} and {end}" : $"from {start} up to {end}";
            run.Tell($"Dropped {Words.Count(gaps.Sum(gap => gap.Count), "window")} {span}: {gaps.Key}.");
        }
    }
}
