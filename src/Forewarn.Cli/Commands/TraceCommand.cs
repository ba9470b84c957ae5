using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn trace</c>: the chains of recorded contacts to and from index cases.</summary>
internal static class TraceCommand
{
    private static readonly Option<string?> From = OptionText.Declare(
        "--from",
        "TIME",
        "Start of the period, included [default: the first contact]"
    );
    private static readonly Option<string?> To = OptionText.Declare(
        "--to",
        "TIME",
        "End of the period, included [default: the last contact]"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("trace", "Follow recorded contacts backwards and forwards")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions(OutbreakArguments.IndexCase, OutbreakArguments.Every, From, To);
        command.AddOptions([.. ChainArguments.All, .. ReadingArguments.All]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static TraceRequest Bind(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            IndexCases = OutbreakArguments.BindIndexCases(parsed),
            All = parsed.GetValue(OutbreakArguments.Every),
            From = parsed.GetValue(From),
            To = parsed.GetValue(To),
            Chains = ChainArguments.Bind(parsed),
        };
}
