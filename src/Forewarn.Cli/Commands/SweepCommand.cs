using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn sweep</c>: the paper's validation over a grid of settings.</summary>
internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "sweep",
            "Validate over lists of settings; without CONTACTS, on the memory-driven model"
        )
        {
            ReadingArguments.Contacts(required: false),
        };
        command.AddOptions([.. SweepArguments.Shared, .. SweepArguments.ForContacts, .. SweepArguments.ForModel]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static SweepRequest Bind(ParseResult parsed)
    {
        SweepRequest request = SweepArguments.Bind(parsed) with
        {
            CellFolder = Path.Combine(RunArguments.Folder(parsed), "cells"),
        };
        ContactSource contacts = ReadingArguments.Bind(parsed);
        if (contacts.Paths.Count == 0)
        {
            parsed.Forbid(
                SweepArguments.ForContacts,
                "applies to contact files. Name them after 'sweep', or leave it out to sweep the memory-driven model."
            );
            return request with
            {
                Models = SweepArguments.Models(parsed),
                Realisations = parsed.Whole(SweepArguments.Realisations)!.Value,
            };
        }

        parsed.Forbid(
            SweepArguments.ForModel,
            "belongs to the memory-driven model. Leave it out, or leave out CONTACTS to sweep the model."
        );
        return request with
        {
            Contacts = contacts,
            Windows = SweepArguments.Windows(parsed),
            Snapshots = SnapshotArguments.Bind(parsed),
        };
    }
}
