using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options that a forecast is fitted with.</summary>
internal static class MethodArguments
{
    public static readonly Option<string?> Threshold = OptionText.Declare(
        "--threshold",
        "E",
        "A node is loyal when its loyalty is above this",
        "0.1"
    );
    public static readonly Option<string?> LoyaltyOn = OptionText.Declare(
        "--loyalty-on",
        "in|out",
        "Measure loyalty and degree on incoming or outgoing links",
        "in"
    );
    public static readonly Option<string?> Focus = OptionText.Declare(
        "--focus",
        "all|source|target|FILE",
        "The nodes that are ranked, counted and fitted",
        "all"
    );
    public static readonly Option<string?> Sample = OptionText.Declare(
        "--sample",
        "N|all",
        "Most index cases simulated for each pair of snapshots",
        "2048"
    );

    public static readonly Option<string?> HighRisk = OptionText.Declare(
        "--high-risk",
        "SHARE|RISK",
        "The replayed nodes that count as high risk: a share such as 50%, or those above a risk such as 0.6",
        "25%"
    );

    public static Option[] All => [Threshold, LoyaltyOn, Focus, Sample];

    /// <summary>Options that the command lacks keep their defaults.</summary>
    public static LoyaltySettings Bind(ParseResult parsed)
    {
        var defaults = new LoyaltySettings();
        return new LoyaltySettings
        {
            Threshold = parsed.Number(Threshold) ?? defaults.Threshold,
            LoyaltyOn = parsed.OneOf(LoyaltyOn, "in", "out") == "in" ? LinkDirection.In : LinkDirection.Out,
            Focus = parsed.GetValue(Focus) ?? defaults.Focus,
        };
    }

    /// <summary>Null unless it was typed, so that the workflow can fit it to the data.</summary>
    public static int? BindSample(ParseResult parsed)
    {
        if (!parsed.WasTyped(Sample))
        {
            return null;
        }

        return parsed.GetValue(Sample) is "all" ? int.MaxValue : parsed.Whole(Sample);
    }
}
