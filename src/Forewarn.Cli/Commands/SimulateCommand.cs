using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn simulate</c>: outbreaks on the latest snapshot.</summary>
internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Spread outbreaks on the latest snapshot")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions(OutbreakArguments.IndexCase, OutbreakArguments.Every);
        command.AddOptions([.. ReadingArguments.All, .. SnapshotArguments.All, .. OutbreakArguments.All]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static SimulateRequest Bind(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            IndexCases = OutbreakArguments.BindIndexCases(parsed),
            All = parsed.GetValue(OutbreakArguments.Every),
            Snapshots = SnapshotArguments.Bind(parsed),
            Spread = OutbreakArguments.Bind(parsed),
        };
}
