using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options that say where results go and how the work runs.</summary>
internal static class RunArguments
{
    public static readonly Option<string?> Out = OptionText.Declare(
        "--out",
        "DIR",
        "Folder for the results [default: forewarn-<command>]"
    );
    public static readonly Option<string?> Format = OptionText.Declare(
        "--format",
        "csv|xlsx|parquet",
        "Format of the tables",
        "csv"
    );
    public static readonly Option<bool> Json = OptionText.Flag(
        "--json",
        "Print summary.json instead of the short answer"
    );
    public static readonly Option<string?> RandomSeed = OptionText.Declare(
        "--random-seed",
        "N",
        "Fixes every random draw",
        "1"
    );
    public static readonly Option<string?> Threads = OptionText.Declare(
        "--threads",
        "N",
        "Most threads to use [default: all cores]"
    );
    public static readonly Option<bool> Quiet = OptionText.Flag("--quiet", "Print only warnings and errors");

    public static Option[] All => [Out, Format, Json, RandomSeed, Threads, Quiet];

    public static string Folder(ParseResult parsed)
    {
        string folder = parsed.GetValue(Out) ?? $"forewarn-{parsed.CommandResult.Command.Name}";
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new ForewarnException($"{Out.Name} names no folder. Give a name, or . for the current one.");
        }

        return folder;
    }

    public static int BindSeed(ParseResult parsed) => parsed.Whole(RandomSeed)!.Value;

    public static TableFileFormat BindFormat(ParseResult parsed) =>
        Enum.Parse<TableFileFormat>(parsed.OneOf(Format, "csv", "xlsx", "parquet"), ignoreCase: true);
}
