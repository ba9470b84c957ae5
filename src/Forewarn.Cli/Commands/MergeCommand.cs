using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn merge</c>: joins the shards of a sweep into what the whole sweep would have written.</summary>
internal static class MergeCommand
{
    private static readonly Argument<string[]> Shards = new("SHARDS")
    {
        Description = "The shards' files, their --out folders, or the folder that holds those",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("merge", "Join the shards of a sweep") { Shards };
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static MergeRequest Bind(ParseResult parsed) => new() { Shards = parsed.GetRequiredValue(Shards) };
}
