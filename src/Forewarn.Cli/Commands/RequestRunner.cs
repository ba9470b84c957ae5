using System.CommandLine;
using System.Text.Json.Nodes;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>Runs a request, saves its results, and prints them as the run options ask.</summary>
internal sealed class RequestRunner(ParseResult parsed, Terminal terminal)
{
    private readonly TableFileFormat format = RunArguments.BindFormat(parsed);
    private readonly bool isQuiet = parsed.GetValue(RunArguments.Quiet);
    private readonly bool printsJson = parsed.GetValue(RunArguments.Json);

    /// <summary>Whether the answer is printed in words.</summary>
    public bool Talks => !isQuiet && !printsJson;

    /// <summary>Gives the command the run options, and makes answering its request its action.</summary>
    public static Command Attach(Command command, Terminal terminal, Func<ParseResult, Request> bind)
    {
        command.AddOptions(RunArguments.All);
        command.SetAction(parsed =>
        {
            var runner = new RequestRunner(parsed, terminal);
            IEnumerable<string> words = parsed.Tokens.Select(token => token.Value);
            runner.Print(runner.Run(bind(parsed), RunArguments.Folder(parsed), words));
        });
        return command;
    }

    /// <summary>Answers the request in the folder. The report shows the words as the command that repeats it.</summary>
    public FinishedRun Run(Request request, string folder, IEnumerable<string> words)
    {
        request = request with
        {
            RandomSeed = RunArguments.BindSeed(parsed),
            Threads = parsed.Whole(RunArguments.Threads),
        };
        var frontEnd = new FrontEnd
        {
            NameOf = OptionText.NameOf,
            Progress = isQuiet ? null : terminal,
            Command = TypedCommand.Of(words),
            Inputs = Invocation.Of(parsed).OptionFiles,
            Options = new JsonObject { ["json"] = printsJson, ["quiet"] = isQuiet },
        };
        Results results = request.Run(frontEnd, terminal.Cancellation);
        SavedResults saved = results.Save(folder, format, terminal.Cancellation);
        terminal.ClearProgress();
        return new FinishedRun(results, saved, folder);
    }

    public void Print(FinishedRun run)
    {
        if (printsJson)
        {
            terminal.Output.Write(run.Saved.SummaryJson);
        }
        else if (!isQuiet)
        {
            PrintAnswer(run);
        }

        foreach (string warning in run.Results.Warnings.Concat(run.Saved.Notices))
        {
            terminal.Warn(warning);
        }
    }

    private static string TopLevelName(string file) =>
        file.Contains('/', StringComparison.Ordinal) ? file.Split('/')[0] + "/" : file;

    private void PrintAnswer(FinishedRun run)
    {
        List<string> lines = [.. run.Results.Account, ""];
        foreach (Passage passage in run.Results.Answer)
        {
            lines.AddRange(passage.Rows.Count > 0 ? Terminal.Align(passage.Rows) : [passage.Text]);
        }

        string written = string.Join(", ", run.Saved.Files.Select(TopLevelName).Distinct());
        lines.AddRange("", $"Written to {run.Folder}: {written}");
        lines.ForEach(terminal.Say);
    }
}

/// <summary>A run's results, and where they were saved.</summary>
internal sealed record FinishedRun(Results Results, SavedResults Saved, string Folder);
