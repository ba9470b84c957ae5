using System.CommandLine;

namespace Forewarn.Cli;

/// <summary><c>forewarn investigate</c>: who is infected now, who is next, and where it came from.</summary>
internal static class InvestigateCommand
{
    private static readonly Option<string?> TrackRecord = OptionText.Declare(
        "--track-record",
        "yes|no",
        "Whether to test the list on past data; no can halve the time",
        "yes"
    );

    public static Command Create(Terminal terminal) =>
        RequestRunner.Attach(
            LiveOutbreakArguments.Command(
                "investigate",
                "Who is infected now, who is next, and where it came from",
                TrackRecord
            ),
            terminal,
            parsed =>
                LiveOutbreakArguments.Bind(parsed) with
                {
                    TrackRecord = parsed.OneOf(TrackRecord, "yes", "no") == "yes",
                }
        );
}
