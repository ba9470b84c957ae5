using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn generate memory</c>: one realisation of the paper's memory-driven model.</summary>
internal static class GenerateMemoryCommand
{
    private static readonly Option<string?> Out = OptionText.Declare("--out", "FILE", "File for the contacts");
    private static readonly Option<string?> Snapshots = OptionText.Declare(
        "--snapshots",
        "N",
        "Number of snapshots",
        "6"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("memory", "Contacts from the paper's memory-driven model");
        command.AddOptions([Out, Snapshots, .. ModelArguments.All, RunArguments.RandomSeed, RunArguments.Quiet]);
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        bool isQuiet = parsed.GetValue(RunArguments.Quiet);
        MemoryModel model = ModelArguments.Bind(parsed) with { Snapshots = parsed.Whole(Snapshots)!.Value };
        string account = ExampleFiles.WriteMemoryModel(
            parsed.GetValue(Out) ?? "",
            model,
            RunArguments.BindSeed(parsed),
            isQuiet ? null : terminal,
            terminal.Cancellation
        );
        if (!isQuiet)
        {
            terminal.Say(account);
        }
    }
}
