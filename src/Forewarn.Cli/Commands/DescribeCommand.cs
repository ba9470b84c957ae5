using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn describe</c>: the network, its memory and its loyalty.</summary>
internal static class DescribeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("describe", "The network, its memory and its loyalty")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions([.. ReadingArguments.All, .. SnapshotArguments.All]);
        command.AddOptions(MethodArguments.Threshold, MethodArguments.LoyaltyOn, MethodArguments.Focus);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static DescribeRequest Bind(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            Snapshots = SnapshotArguments.Bind(parsed),
            Loyalty = MethodArguments.Bind(parsed),
        };
}
