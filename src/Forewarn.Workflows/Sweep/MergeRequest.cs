namespace Forewarn.Workflows;

/// <summary>Joins the shards of a sweep into what the whole sweep would have given.</summary>
public sealed record MergeRequest : Request
{
    /// <summary>The shards' files, the folders that they were saved to, or the folder that holds those.</summary>
    public required IReadOnlyList<string> Shards { get; init; }

    private protected override string Question => "merge";

    private protected override void Answer(WorkflowRun run)
    {
        var shards = new ShardSet([.. Shards.SelectMany(Shard.FilesAt)]);
        run.Inputs.AddRange(shards.Paths);
        shards.Origin.Restore(run);
        run.Tell($"Merged {Words.Count(shards.Paths.Count, "shard")}.");
        SweepOutput.Add(run, shards.Merge());
    }
}
