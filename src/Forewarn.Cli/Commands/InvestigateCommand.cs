using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary><c>forewarn investigate</c>: who is infected now, who is next, and where it came from.</summary>
internal static class InvestigateCommand
{
    private static readonly Option<string[]> IndexCase = new("--index-case")
    {
        Description = "A positive, dated today; repeat it for several",
        HelpName = "ID",
    };
    private static readonly Option<string?> Horizon = Declare(
        "--horizon",
        "LENGTH",
        "How far past today to forecast [default: 14d]"
    );
    private static readonly Option<string?> Transmission = Declare(
        "--transmission",
        "P",
        "Chance for each contact, or each unit of --weight [default: learned]"
    );
    private static readonly Option<string?> Sensitivity = Declare(
        "--sensitivity",
        "P",
        "Chance that a test finds an infected node",
        "0.9"
    );
    private static readonly Option<string?> CompleteUntil = Declare(
        "--complete-until",
        "TIME",
        "Records after it are partial, and the rest is forecast [default: detected]"
    );
    private static readonly Option<string?> Standstill = Declare(
        "--standstill",
        "TIME",
        "Contacts that are not on record stop from then on"
    );
    private static readonly Option<string?> Disease = Declare(
        "--disease",
        "NAME",
        "Sets the lookback, zones and isolation; 'forewarn presets' lists the names"
    );
    private static readonly Option<string?> IsolateCases = Declare(
        "--isolate-cases",
        "yes|no",
        "Whether every case is isolated from its date [default: only with --disease]"
    );
    private static readonly Option<string?> Zones = Declare("--zones", "KM,KM", "Radii of zones around the cases");
    private static readonly Option<string?> Boundaries = Declare(
        "--boundaries",
        "FILE",
        "GeoJSON outlines to draw under the map"
    );
    private static readonly Option<string?> Crs = Declare(
        "--crs",
        "EPSG:CODE",
        "The grid of the coordinates, so that QGIS places them"
    );
    private static readonly Option<string?> Effort = Declare(
        "--effort",
        "X",
        "Multiple of the usual sampling; more is slower and more precise",
        "1"
    );

    public static Command Create(Terminal terminal)
    {
        var command = new Command("investigate", "Who is infected now, who is next, and where it came from")
        {
            ReadingArguments.Contacts(required: false),
        };
        command.AddOptions(CaseArguments.Files);
        command.AddOptions(IndexCase, InvestigationArguments.Today, InvestigationArguments.Lookback, Horizon);
        command.AddOptions(Transmission, Sensitivity, CompleteUntil, Standstill, Disease, IsolateCases, Zones);
        command.AddOptions(Boundaries, Crs, Effort);
        command.AddOptions(CaseArguments.Columns);
        command.AddOptions(ReadingArguments.All);
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static InvestigateRequest Bind(ParseResult parsed) =>
        new InvestigateRequest
        {
            Contacts = ReadingArguments.Bind(parsed),
            IndexCases = parsed.GetValue(IndexCase) ?? [],
            Today = parsed.GetValue(InvestigationArguments.Today),
            Lookback = parsed.Length(InvestigationArguments.Lookback),
            Horizon = parsed.Length(Horizon),
            Transmission = parsed.Number(Transmission),
            Sensitivity = parsed.Number(Sensitivity)!.Value,
            CompleteUntil = parsed.GetValue(CompleteUntil),
            Standstill = parsed.GetValue(Standstill),
            Disease = parsed.GetValue(Disease) is string name ? DiseasePreset.Named(name) : null,
            IsolateCases = parsed.WasTyped(IsolateCases) ? parsed.OneOf(IsolateCases, "yes", "no") == "yes" : null,
            Zones = [.. parsed.GetValue(Zones)?.Split(',').Select(km => Number(Zones.Name, km)) ?? []],
            Boundaries = parsed.GetValue(Boundaries),
            Crs = parsed.GetValue(Crs),
            Effort = parsed.Number(Effort)!.Value,
        }.WithCases(parsed);
}
