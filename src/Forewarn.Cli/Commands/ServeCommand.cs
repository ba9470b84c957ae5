using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Forewarn.Serving;

namespace Forewarn.Cli;

/// <summary><c>forewarn serve</c>: the local app.</summary>
internal static class ServeCommand
{
    private static readonly Argument<string> Folder = new("FOLDER")
    {
        Description = "The case: its inputs, settings and entries",
        DefaultValueFactory = _ => "forewarn-case",
    };

    private static readonly Option<string?> Port = OptionText.Declare(
        "--port",
        "N",
        "Port on 127.0.0.1; 0 picks a free one",
        "0"
    );

    private static readonly Option<bool> NoBrowser = OptionText.Flag("--no-browser", "Only print the link");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("serve", "Investigate an outbreak in your browser") { Folder, Port, NoBrowser };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    // Only this method names the app, so other commands load none of ASP.NET Core's server.
    private static void Run(ParseResult parsed, Terminal terminal)
    {
        string folder = parsed.GetRequiredValue(Folder);
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new ForewarnException("The folder's name is empty. Name one, or leave it out.");
        }

        void Announce(Uri link)
        {
            terminal.Say(link.AbsoluteUri);
            terminal.Output.Flush();
            terminal.Errors.WriteLine($"Forewarn is open at the link above. The case is in {Terminal.Escape(folder)}.");
            terminal.Errors.WriteLine("Keep this window open while you work. Ctrl-C stops the app.");
            if (!parsed.GetValue(NoBrowser))
            {
                OpenBrowser(link, terminal);
            }
        }

        int port = parsed.Whole(Port)!.Value;
        LocalApp.ServeAsync(folder, port, TypedCommand.Of, Announce, terminal.Cancellation).GetAwaiter().GetResult();
    }

    private static void OpenBrowser(Uri link, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(link.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Warn("No browser could be opened. Paste the link into one.");
        }
    }
}
