using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>Parses a command line, runs its command, and turns every ending into an exit code.</summary>
internal static class App
{
    private const int Failed = 1;
    private const int BadInput = 2;
    private const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, Stream? standardInput = null)
    {
        try
        {
            return Dispatch(args, terminal, standardInput);
        }
        catch (ForewarnException error)
        {
            // How the files were read often shows what went wrong.
            foreach (string line in error.Account)
            {
                terminal.Errors.WriteLine(Terminal.Escape(Setting.Reword(line, OptionText.NameOf)));
            }

            terminal.Error(Setting.Reword(error.Message, OptionText.NameOf));
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error("Interrupted. Earlier results are unchanged.");
            return Interrupted;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error(
                "There is not enough memory for these data and options. Use fewer --threads, --snapshots or --runs."
            );
            return Failed;
        }
        catch (Exception error)
        {
            terminal.Error("This is a fault in Forewarn, not in your data. Please report it with the lines below.");
            terminal.Errors.WriteLine(error);
            return Failed;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal, Stream? standardInput)
    {
        var root = new Command(
            "forewarn",
            "Who to check first in an outbreak, and how far to trust that list, from past contact records."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        foreach (Command command in CommandList.Create(terminal))
        {
            root.Add(command);
        }

        SavedOptions? saved = Array.Exists(args, word => word.StartsWith('@')) ? new SavedOptions(root) : null;
        args = saved?.Expand(args) ?? args;
        ParseResult parsed = root.Parse(
            args.Length > 0 ? args : ["--help"],
            new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null }
        );
        new Invocation(saved?.Files ?? [], standardInput).AttachTo(parsed);
        RefuseUnknownOption(parsed);
        if (parsed.Errors.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
        {
            string command = parsed.CommandResult.Command == root ? "" : args[0] + " ";
            string faults = string.Join(" ", parsed.Errors.Select(error => error.Message).Distinct());
            throw new ForewarnException($"{faults} See 'forewarn {command}--help'.");
        }

        if (saved?.LeftOut is [_, ..] leftOut)
        {
            string names = string.Join(", ", leftOut.Distinct());
            terminal.Warn($"Left out the saved {names}, which '{parsed.CommandResult.Command.Name}' does not have.");
        }

        return parsed.Invoke(
            new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
    }

    /// <summary>The parser would take a mistyped option for one more file.</summary>
    private static void RefuseUnknownOption(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string? typed = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word));
        if (typed is not null && parsed.Action is not System.CommandLine.Help.HelpAction)
        {
            string[] matches = NearMatches.Find(typed.Split('=')[0], command.Options.Select(option => option.Name));
            string near = matches.Length > 0 ? $" Did you mean {matches[0]}?" : "";
            throw new ForewarnException(
                $"'{command.Name}' has no option {typed}.{near} See 'forewarn {command.Name} --help'."
            );
        }
    }
}
