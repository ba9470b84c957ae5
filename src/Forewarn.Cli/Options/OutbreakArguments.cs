using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options that say where an outbreak starts and how it spreads.</summary>
internal static class OutbreakArguments
{
    public static readonly Option<string[]> IndexCase = new("--index-case")
    {
        Description = "Where the outbreak was found; repeat it for several",
        HelpName = "ID",
    };
    public static readonly Option<string?> Steps = OptionText.Declare(
        "--steps",
        "N",
        "Steps that an outbreak spreads",
        "6"
    );
    public static readonly Option<string?> Transmission = OptionText.Declare(
        "--transmission",
        "P",
        "Chance that a link transmits in a step; per unit of weight with --weight",
        "1"
    );
    public static readonly Option<string?> Runs = OptionText.Declare(
        "--runs",
        "N",
        "Runs of each outbreak when --transmission is below 1",
        "100"
    );

    public static readonly Option<bool> Every = OptionText.Flag("--all", "Take every node in turn as the index case");

    /// <summary>The spreading rule, without the index cases.</summary>
    public static Option[] All => [Steps, Transmission, Runs];

    public static string[] BindIndexCases(ParseResult parsed) => parsed.GetValue(IndexCase) ?? [];

    /// <summary>Options that the command lacks keep their defaults.</summary>
    public static SpreadSettings Bind(ParseResult parsed)
    {
        var defaults = new SpreadSettings();
        return new SpreadSettings
        {
            Steps = parsed.Whole(Steps) ?? defaults.Steps,
            Transmission = parsed.Number(Transmission) ?? defaults.Transmission,
            Runs = parsed.Whole(Runs) ?? defaults.Runs,
        };
    }
}
