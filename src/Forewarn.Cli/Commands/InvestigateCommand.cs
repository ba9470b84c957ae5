using System.CommandLine;

namespace Forewarn.Cli;

/// <summary><c>forewarn investigate</c>: who is infected now, who is next, and where it came from.</summary>
internal static class InvestigateCommand
{
    public static Command Create(Terminal terminal) =>
        RequestRunner.Attach(
            LiveOutbreakArguments.Command("investigate", "Who is infected now, who is next, and where it came from"),
            terminal,
            LiveOutbreakArguments.Bind
        );
}
