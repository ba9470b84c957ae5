using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary><c>forewarn sentinels</c>: the nodes to watch while there is no outbreak.</summary>
internal static class SentinelsCommand
{
    private static readonly Option<string?> Count = Declare("--count", "N", "How many nodes to choose", "30");
    private static readonly Option<string?> Within = Declare(
        "--within",
        "LENGTH",
        "How soon after its start an outbreak must reach a sentinel [default: 28d]"
    );
    private static readonly Option<string?> Transmission = Declare(
        "--transmission",
        "P",
        "Chance for each contact, or each unit of --weight [default: set from the trade]"
    );
    private static readonly Option<string?> Candidates = Declare(
        "--candidates",
        "FILE",
        "Ids that may be chosen [default: all]"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("sentinels", "Which nodes to watch, to catch the most outbreaks early")
        {
            ReadingArguments.Contacts(),
        };
        command.AddOptions([Count, Within, Transmission, Candidates, .. ReadingArguments.All]);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static SentinelsRequest Bind(ParseResult parsed) =>
        new()
        {
            Contacts = ReadingArguments.Bind(parsed),
            Count = parsed.Whole(Count)!.Value,
            Within = parsed.Length(Within),
            Transmission = parsed.Number(Transmission),
            Candidates = parsed.GetValue(Candidates),
        };
}
