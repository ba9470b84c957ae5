using System.CommandLine;

namespace Forewarn.Cli;

/// <summary><c>forewarn demo</c>: invents a small registry and assesses it, exactly as a user would their own.</summary>
internal static class DemoCommand
{
    private const string Movements = "movements.csv";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("demo", "Generate an example registry and assess it");
        command.AddOptions(RunArguments.All);
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        string folder = parsed.GetValue(RunArguments.Out) ?? "forewarn-demo", data = Path.Combine(folder, "data");
        ExampleRegistry registry = ExampleRegistry.Generate(randomSeed: parsed.Whole(RunArguments.RandomSeed)!.Value, cancellationToken: terminal.Cancellation);
        string attributes = GenerateRegistryCommand.Write(registry, data, Movements, terminal.Cancellation);
        string indexCase = BusiestFarm(registry);
        bool talks = !parsed.GetValue(RunArguments.Quiet) && !parsed.GetValue(RunArguments.Json);
        if (talks)
        {
            terminal.Say($"These data are synthetic: invented farms, dealers and markets. Suppose that disease is found at {indexCase}.");
            terminal.Say("");
        }

        IEnumerable<string> passedOn = parsed.Tokens.Skip(1).Select(token => token.Value);
        string[] defaultOut = parsed.GetValue(RunArguments.Out) is null ? ["--out", folder] : [];
        int exitCode = App.Run(["assess", Path.Combine(data, Movements), "--attributes", Path.Combine(data, attributes), "--index-case", indexCase, .. passedOn, .. defaultOut], terminal);
        if (talks && exitCode == 0)
        {
            terminal.Say("");
            terminal.Say("On your own file, with a column each for source, target and date:");
            terminal.Say("  forewarn assess your-contacts.csv --index-case ID");
        }

        return exitCode;
    }

    private static string BusiestFarm(ExampleRegistry registry)
    {
        Snapshot latest = History.Cut(registry.Contacts, new() { Window = Window.Parse("1y"), Snapshots = 1 }).Latest;
        return registry.Contacts.Nodes[Enumerable.Range(0, registry.Holdings.Count).Where(node => registry.Holdings[node].Type == HoldingType.Farm).MaxBy(latest.Outgoing.Degree)];
    }
}
