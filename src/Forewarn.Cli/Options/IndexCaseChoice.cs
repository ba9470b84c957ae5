using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The choice between named index cases and every node in turn.</summary>
internal static class IndexCaseChoice
{
    public static readonly Option<bool> Every = OptionText.Flag("--all", "Take every node in turn as the index case");

    public static Option[] All => [OutbreakArguments.IndexCase, Every];

    /// <summary>The named index cases, or null for every node.</summary>
    public static string[]? Bind(ParseResult parsed) => (parsed.GetValue(OutbreakArguments.IndexCase), parsed.GetValue(Every)) switch
    {
        ([_, ..], true) => throw new ForewarnException("--index-case and --all exclude each other. Give one of them."),
        ([_, ..] named, false) => named,
        (_, true) => null,
        _ => throw new ForewarnException("Name where the outbreak was found with --index-case ID, or take every node in turn with --all."),
    };
}
