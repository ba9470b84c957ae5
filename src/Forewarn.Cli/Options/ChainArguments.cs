using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options that say how recorded contacts chain.</summary>
internal static class ChainArguments
{
    public static readonly Option<bool> StrictOrder = OptionText.Flag(
        "--strict-order",
        "In a traced chain, each contact must be later than the last"
    );
    public static readonly Option<string?> MaxDistance = OptionText.Declare(
        "--max-distance",
        "N",
        "Most contacts in a traced chain [default: no limit]"
    );

    public static Option[] All => [StrictOrder, MaxDistance];

    public static ChainSettings Bind(ParseResult parsed) =>
        new() { StrictOrder = parsed.GetValue(StrictOrder), MaxDistance = parsed.Whole(MaxDistance) };
}
