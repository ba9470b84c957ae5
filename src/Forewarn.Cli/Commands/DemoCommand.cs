using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>
/// <c>forewarn demo</c>: invents a small registry and asks both questions, as a user would of their own.
/// </summary>
internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("demo", "Generate an example registry, assess it, and investigate an outbreak in it");
        command.AddOptions(RunArguments.All);
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        var runner = new RequestRunner(parsed, terminal);
        string folder = RunArguments.Folder(parsed);
        Demo demo = Demo.Write(Path.Combine(folder, "data"), RunArguments.BindSeed(parsed), terminal.Cancellation);
        AssessRequest assessment = demo.Assessment;
        string indexCase = assessment.IndexCases[0];
        if (runner.Talks)
        {
            terminal.Say(
                "These data are synthetic: invented farms, dealers and markets. "
                    + $"Suppose that disease is found at {indexCase}."
            );
            terminal.Say("");
        }

        string[] files = [.. assessment.Contacts.Paths, "--attributes", assessment.Contacts.Attributes!];
        string[] words = ["assess", .. files, "--index-case", indexCase, .. RunWords(parsed, folder)];
        runner.Print(runner.Run(assessment, folder, words));

        InvestigateRequest investigation = demo.Investigation;
        string subfolder = Path.Combine(folder, "investigation");
        string[] settings =
        [
            "--culls",
            investigation.Culls!,
            "--stocked",
            investigation.Stocked!,
            "--lookback",
            investigation.Lookback!.ToString(),
            "--zones",
            string.Join(',', investigation.Zones),
        ];
        words = ["investigate", .. files, "--cases", investigation.Cases!, .. settings, .. RunWords(parsed, subfolder)];
        FinishedRun investigated = runner.Run(investigation, subfolder, words);
        if (!runner.Talks)
        {
            // Standard output is the assessment's summary alone, so that it stays one JSON document.
            return;
        }

        terminal.Say("");
        terminal.Say($"Now suppose that an outbreak is under way, with the test results in {investigation.Cases}.");
        terminal.Say("");
        runner.Print(investigated);
        terminal.Say("");
        terminal.Say("On your own file, with a column each for source, target and date:");
        terminal.Say("  forewarn investigate your-contacts.csv --cases your-cases.csv");
        terminal.Say("  forewarn assess your-contacts.csv --index-case ID");
    }

    /// <summary>The run options with which another command would write the same folder.</summary>
    private static IEnumerable<string> RunWords(ParseResult parsed, string folder)
    {
        foreach (
            Option<string?> option in new[] { RunArguments.Format, RunArguments.RandomSeed }.Where(parsed.WasTyped)
        )
        {
            yield return option.Name;
            yield return parsed.GetValue(option)!;
        }

        yield return RunArguments.Out.Name;
        yield return folder;
    }
}
