using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn compare</c>: what each way of controlling the outbreak would avert, and at what cost.</summary>
internal static class CompareCommand
{
    private static readonly Option<string?> Policies = OptionText.Declare(
        "--policies",
        "FILE",
        "A row for each policy: cull_delay, ring_km, standstill and more [default: a standard few]"
    );

    public static Command Create(Terminal terminal) =>
        RequestRunner.Attach(
            LiveOutbreakArguments.Command(
                "compare",
                "What faster culling, rings, a standstill or vaccination would avert",
                Policies
            ),
            terminal,
            parsed => new CompareRequest
            {
                Outbreak = LiveOutbreakArguments.Bind(parsed),
                Policies = parsed.GetValue(Policies),
            }
        );
}
