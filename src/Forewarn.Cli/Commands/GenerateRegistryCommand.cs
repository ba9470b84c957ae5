using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn generate registry</c>: an invented livestock registry and its attributes table.</summary>
internal static class GenerateRegistryCommand
{
    private static readonly Option<string?> Out = OptionText.Declare(
        "--out",
        "FILE",
        "File for the movements; the holdings go beside it, in NAME-attributes"
    );
    private static readonly Option<string?> Size = OptionText.Declare("--size", "N", "Number of holdings", "3000");
    private static readonly Option<string?> Years = OptionText.Declare("--years", "N", "Number of years", "5");

    private static readonly Option<bool> LargeMarkets = OptionText.Flag(
        "--large-markets",
        "Markets and dealers trade across the whole country, so that outbreaks reach most of it"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("registry", "Movements between invented farms, dealers and markets");
        command.AddOptions(Out, Size, Years, LargeMarkets, RunArguments.RandomSeed, RunArguments.Quiet);
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        bool isQuiet = parsed.GetValue(RunArguments.Quiet);
        string account = ExampleFiles.WriteRegistry(
            parsed.GetValue(Out) ?? "",
            parsed.Whole(Size)!.Value,
            parsed.Whole(Years)!.Value,
            RunArguments.BindSeed(parsed),
            parsed.GetValue(LargeMarkets),
            isQuiet ? null : terminal,
            terminal.Cancellation
        );
        if (!isQuiet)
        {
            terminal.Say(account);
        }
    }
}
