using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary><c>forewarn presets</c>: lists the diseases, or prints one as a file of saved options.</summary>
internal static class PresetsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The disease to print",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("presets", "List the presets of --disease, or print one as saved options") { name };
        command.SetAction(parsed =>
        {
            List<string> lines = parsed.GetValue(name) is string typed
                ? SavedOptionsOf(DiseasePreset.Named(typed))
                : Listing();
            lines.ForEach(terminal.Say);
        });
        return command;
    }

    private static string Radii(DiseasePreset preset) =>
        string.Join(',', preset.Zones.Select(km => Invariant($"{km}")));

    private static List<string> SavedOptionsOf(DiseasePreset preset) =>
        [
            $"# {preset.Title}",
            $"# {preset.Source}",
            $"--lookback {preset.Lookback}",
            $"--zones {Radii(preset)}",
            "# This line gives the latent period, the days of the zones and isolation, unless other lines do.",
            $"--disease {preset.Name}",
        ];

    private static List<string> Listing()
    {
        IEnumerable<string[]> rows = DiseasePreset.All.Select(preset =>
            new[] { preset.Name, preset.Title, preset.Lookback.ToString(), Radii(preset) }
        );
        return
        [
            .. Terminal.Align([
                ["name", "disease", "lookback", "zones, km"],
                .. rows,
            ]),
            DiseasePreset.All[0].Source,
        ];
    }
}
