using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary><c>forewarn pseudonymise</c>: copies for sharing, and the way back for their results.</summary>
internal static class PseudonymiseCommand
{
    private static readonly Option<string?> Key = Declare(
        "--key",
        "FILE",
        "The secret key. It is made if there is none, and never overwritten"
    );
    private static readonly Option<string[]> Keep = Repeated(
        "--keep",
        "COLUMN",
        "A further column to keep; can be repeated"
    );
    private static readonly Option<string?> Blur = Declare(
        "--blur",
        "KM",
        "Keep coordinates, each moved by up to this far [default: dropped]"
    );
    private static readonly Option<string[]> Restore = Repeated(
        "--restore",
        "REGISTER",
        "Put the ids of this register back into FILES, which are results; can be repeated"
    );

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = ReadingArguments.Contacts(required: false);
        files.HelpName = "FILES";
        files.Description = "Files of contacts, holdings or cases, in any format that the other commands read";
        var command = new Command("pseudonymise", "Copies for sharing, with a keyed pseudonym for each id") { files };
        command.AddOptions([Key, Keep, Blur, Restore, .. CaseArguments.Files, .. CaseArguments.Columns]);
        command.AddOptions([.. ReadingArguments.All, RunArguments.Out, RunArguments.Quiet]);
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        bool isQuiet = parsed.GetValue(RunArguments.Quiet);
        var frontEnd = new FrontEnd
        {
            NameOf = NameOf,
            Progress = isQuiet ? null : terminal,
            Inputs = Invocation.Of(parsed).OptionFiles,
        };
        string folder = RunArguments.Folder(parsed);
        PseudonymisedFiles written = Bind(parsed).Write(folder, frontEnd, terminal.Cancellation);
        terminal.ClearProgress();
        List<string> lines = isQuiet
            ? []
            : [.. written.Account, "", $"Written to {folder}: {string.Join(", ", written.Files)}"];
        lines.ForEach(terminal.Say);
        foreach (string warning in written.Warnings)
        {
            terminal.Warn(warning);
        }
    }

    private static PseudonymiseRequest Bind(ParseResult parsed)
    {
        InvestigateRequest held = new InvestigateRequest { Contacts = ReadingArguments.Bind(parsed) }.WithCases(parsed);
        string[] keep = parsed.GetValue(Keep) ?? [];
        return new PseudonymiseRequest
        {
            Files = held.Contacts,
            Key = parsed.GetValue(Key)
                ?? throw new ForewarnException(
                    $"Name the file of the key with {Key.Name}. It is made if there is none."
                ),
            Cases = held.Cases,
            Culls = held.Culls,
            Stocked = held.Stocked,
            CaseColumns = held.CaseColumns,
            StockColumns = held.StockColumns,
            Keep = held.Size is null ? keep : [.. keep, held.Size],
            Blur = parsed.Number(Blur),
            Restore = parsed.GetValue(Restore) ?? [],
        };
    }
}
