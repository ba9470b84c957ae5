using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>Parses a command line, runs its command, and turns every ending into an exit code.</summary>
internal static class App
{
    private const int Failed = 1;
    private const int BadInput = 2;
    private const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal);
        }
        catch (ForewarnException error)
        {
            terminal.Error(error.Message);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error("Interrupted. Earlier results are unchanged.");
            return Interrupted;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error("There is not enough memory for these data and options. Use fewer --threads, --snapshots or --runs.");
            return Failed;
        }
        catch (Exception error)
        {
            terminal.Error("This is a fault in Forewarn, not in your data. Please report it with the lines below.");
            terminal.Errors.WriteLine(error);
            return Failed;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        var root = new Command("forewarn", "Who to check first in an outbreak, and how far to trust that list, from past contact records.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        foreach (Command command in CommandList.Create(terminal))
        {
            root.Add(command);
        }

        ParseResult parsed = root.Parse(args.Length > 0 ? args : ["--help"], new ParserConfiguration { EnablePosixBundling = false });
        if (parsed.Errors.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
        {
            string command = parsed.CommandResult.Command == root ? "" : args[0] + " ";
            throw new ForewarnException($"{string.Join(" ", parsed.Errors.Select(error => error.Message).Distinct())} See 'forewarn {command}--help'.");
        }

        return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
