using System.CommandLine;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary><c>forewarn generate registry</c>: an invented livestock registry and its attributes table.</summary>
internal static class GenerateRegistryCommand
{
    private static readonly Option<string?> Out = OptionText.Declare("--out", "FILE", "File for the movements; the holdings go beside it, in NAME-attributes");
    private static readonly Option<string?> Size = OptionText.Declare("--size", "N", "Number of holdings", "3000");
    private static readonly Option<string?> Years = OptionText.Declare("--years", "N", "Number of years", "5");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("registry", "Movements between invented farms, dealers and markets") { Out, Size, Years, RunArguments.RandomSeed, RunArguments.Quiet };
        command.SetAction(parsed =>
        {
            var (folder, name) = GeneratedFiles.Split(parsed.GetValue(Out));
            bool quiet = parsed.GetValue(RunArguments.Quiet);
            ExampleRegistry registry = ExampleRegistry.Generate(
                parsed.Whole(Size)!.Value, parsed.Whole(Years)!.Value, parsed.Whole(RunArguments.RandomSeed)!.Value, quiet ? null : terminal, terminal.Cancellation);
            string attributes = Write(registry, folder, name, terminal.Cancellation);
            if (!quiet)
            {
                terminal.Say(Invariant($"Wrote {registry.Contacts.Count:N0} synthetic movements to {parsed.GetValue(Out)}, and {registry.Holdings.Count:N0} holdings to {attributes} beside it."));
            }
        });
        return command;
    }

    /// <summary>Writes both tables, and returns the name of the attributes file.</summary>
    public static string Write(ExampleRegistry registry, string folder, string name, CancellationToken cancellation)
    {
        ContactLog log = registry.Contacts;
        Table movements = new Table("movements", log.Count)
            .Text("source", row => log.Nodes[log.Sources[row]])
            .Text("target", row => log.Nodes[log.Targets[row]])
            .Time("date", row => log.MomentOf(log.Times[row]))
            .Whole("animals", row => (long)log.Weights[row]);
        Table holdings = new Table("holdings", log.Nodes.Count)
            .Text("id", node => log.Nodes[node])
            .Text("type", registry.TypeOf)
            .Text("region", registry.RegionOf)
            .Number("longitude", node => registry.Holdings[node].Longitude)
            .Number("latitude", node => registry.Holdings[node].Latitude);
        string attributes = $"{Path.GetFileNameWithoutExtension(name)}-attributes{Path.GetExtension(name)}";
        GeneratedFiles.Write(folder, cancellation, (name, movements), (attributes, holdings));
        return attributes;
    }
}
