using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>A shard's summary, account and warnings before its first cell, which the merged results repeat.</summary>
internal sealed record SweepOrigin(JsonObject Summary, string[] Account, string[] Warnings)
{
    // These may differ between the shards of one sweep.
    private static readonly string[] OptionsOfOneRun = ["shard", "out", "format", "json", "threads", "quiet"];

    public static SweepOrigin Of(WorkflowRun run)
    {
        JsonObject summary = run.Summary.DeepClone().AsObject();
        Array.ForEach(OptionsOfOneRun, name => summary["options"]!.AsObject().Remove(name));
        return new SweepOrigin(summary, [.. run.Account], [.. run.Warnings]);
    }

    public void Restore(WorkflowRun run)
    {
        run.Summary["sweep_options"] = Summary["options"]?.DeepClone();
        foreach (var (key, value) in Summary)
        {
            run.Summary.TryAdd(key, value?.DeepClone());
        }

        run.Tell(Account);
        run.Warn(Warnings);
    }

    /// <summary>The options that were typed differently for another shard.</summary>
    public string[] OptionsUnlike(SweepOrigin other)
    {
        if (Summary["options"] is not JsonObject own || other.Summary["options"] is not JsonObject others)
        {
            return [];
        }

        var unlike = own.Where(option => !JsonNode.DeepEquals(option.Value, others[option.Key]));
        return [.. unlike.Select(option => new Setting(option.Key.Replace('_', '-')).ToString())];
    }
}
