using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The commands that look at recorded contacts without forecasting.</summary>
internal static class ExploringCommands
{
    public static Command[] Create(Terminal terminal) => [DescribeCommand.Create(terminal), SimulateCommand.Create(terminal), TraceCommand.Create(terminal)];
}
