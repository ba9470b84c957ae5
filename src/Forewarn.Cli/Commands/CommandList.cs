using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The commands, in the order that help lists them.</summary>
internal static class CommandList
{
    public static Command[] Create(Terminal terminal) =>
        [
            DemoCommand.Create(terminal),
            InvestigateCommand.Create(terminal),
            PlanCommand.Create(terminal),
            CompareCommand.Create(terminal),
            ServeCommand.Create(terminal),
            AssessCommand.Create(terminal),
            TraceCommand.Create(terminal),
            SentinelsCommand.Create(terminal),
            ValidateCommand.Create(terminal),
            DescribeCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            SweepCommand.Create(terminal),
            MergeCommand.Create(terminal),
            PseudonymiseCommand.Create(terminal),
            PresetsCommand.Create(terminal),
            new Command("generate", "Write synthetic contacts")
            {
                GenerateMemoryCommand.Create(terminal),
                GenerateRegistryCommand.Create(terminal),
            },
        ];
}
