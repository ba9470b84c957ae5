using System.CommandLine;

namespace Forewarn.Cli;

/// <summary><c>forewarn merge</c>: joins the shards of a sweep into what the whole sweep would have written.</summary>
internal static class MergeCommand
{
    private static readonly Argument<string[]> Shards = new("SHARDS") { Description = "The shards' files, their --out folders, or the folder that holds those", Arity = ArgumentArity.OneOrMore };

    public static Command Create(Terminal terminal) => CommandRun.Attach(new Command("merge", "Join the shards of a sweep") { Shards }, terminal, Run);

    private static void Run(CommandRun run)
    {
        var shards = new ShardSet([.. run.Parsed.GetRequiredValue(Shards).SelectMany(Shard.FilesAt)]);
        run.Inputs.AddRange(shards.Paths);
        shards.Origin.Restore(run);
        run.Account.Add($"Merged {Words.Count(shards.Paths.Count, "shard")}.");
        SweepOutput.Add(run, shards.Merge());
    }
}
