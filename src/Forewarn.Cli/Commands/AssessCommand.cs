using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn assess</c>: who is at risk in the coming window.</summary>
internal static class AssessCommand
{
    private static readonly Option<string?> Method = OptionText.Declare(
        "--method",
        "learned|loyalty|replay|degree",
        "How to rank; loyalty is the paper's method",
        "learned"
    );
    private static readonly Option<string?> InfectedSince = OptionText.Declare(
        "--infected-since",
        "TIME",
        "Also trace the recorded contacts of the index cases forwards from this time"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("assess", "Who is at risk in the coming window") { ReadingArguments.Contacts() };
        command.AddOptions([
            OutbreakArguments.IndexCase,
            InfectedSince,
            .. ChainArguments.All,
            .. ReadingArguments.All,
        ]);
        command.AddOptions([.. SnapshotArguments.All, .. OutbreakArguments.All, Method, .. MethodArguments.All]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static AssessRequest Bind(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            IndexCases = OutbreakArguments.BindIndexCases(parsed),
            InfectedSince = parsed.GetValue(InfectedSince),
            Chains = ChainArguments.Bind(parsed),
            Snapshots = SnapshotArguments.Bind(parsed),
            Spread = OutbreakArguments.Bind(parsed),
            Loyalty = MethodArguments.Bind(parsed),
            Method = ForecastMethods.Named(parsed.GetRequiredValue(Method)!),
            Sample = MethodArguments.BindSample(parsed),
        };
}
