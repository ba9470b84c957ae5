using System.CommandLine;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary><c>forewarn generate memory</c>: one realisation of the paper's memory-driven model.</summary>
internal static class GenerateMemoryCommand
{
    private static readonly Option<string?> Out = OptionText.Declare("--out", "FILE", "File for the contacts");
    private static readonly Option<string?> Snapshots = OptionText.Declare("--snapshots", "N", "Number of snapshots", "6");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("memory", "Contacts from the paper's memory-driven model");
        command.AddOptions([Out, Snapshots, .. ModelArguments.All, RunArguments.RandomSeed, RunArguments.Quiet]);
        command.SetAction(parsed =>
        {
            var (folder, name) = GeneratedFiles.Split(parsed.GetValue(Out));
            bool quiet = parsed.GetValue(RunArguments.Quiet);
            MemoryModel model = ModelArguments.Bind(parsed) with { Snapshots = parsed.Whole(Snapshots)!.Value };
            ContactLog log = model.Generate(parsed.Whole(RunArguments.RandomSeed)!.Value, quiet ? null : terminal, terminal.Cancellation);
            Table contacts = new Table("contacts", log.Count)
                .Text("source", row => log.Nodes[log.Sources[row]])
                .Text("target", row => log.Nodes[log.Targets[row]])
                .Whole("time", row => (long)log.Times[row]);
            GeneratedFiles.Write(folder, terminal.Cancellation, (name, contacts));
            if (!quiet)
            {
                terminal.Say($"Wrote {Words.Count(log.Count, "synthetic contact")} in {Words.Count(model.Snapshots, "snapshot")} to {parsed.GetValue(Out)}.");
            }
        });
        return command;
    }
}
