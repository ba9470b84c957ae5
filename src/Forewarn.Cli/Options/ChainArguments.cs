using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The options that say how recorded contacts chain.</summary>
internal static class ChainArguments
{
    public static readonly Option<bool> StrictOrder = OptionText.Flag("--strict-order", "In a traced chain, each contact must be later than the last");
    public static readonly Option<string?> MaxDistance = OptionText.Declare("--max-distance", "N", "Most contacts in a traced chain [default: no limit]");

    public static Option[] All => [StrictOrder, MaxDistance];

    /// <summary>Everything but the period, whose spelling depends on the contacts.</summary>
    public static TraceOptions Bind(ParseResult parsed)
    {
        var options = new TraceOptions
        {
            StrictOrder = parsed.GetValue(StrictOrder),
            MaxDistance = parsed.Whole(MaxDistance),
            Undirected = parsed.GetValue(ReadingArguments.Undirected),
            Threads = parsed.Whole(RunArguments.Threads),
        };
        options.Check();
        return options;
    }
}
