using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary>The options that every question about a live outbreak takes.</summary>
internal static class LiveOutbreakArguments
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
        "Sets the lookback, latent period, zones and isolation; 'forewarn presets' lists the names"
    );
    private static readonly Option<string?> Latent = Declare(
        "--latent",
        "LENGTH",
        "About how long an infection takes to become infectious [default: the disease's, or 5d]"
    );
    private static readonly Option<string?> Infectious = Declare(
        "--infectious",
        "LENGTH",
        "About how long after its start an infection ends by itself [default: perhaps never]"
    );
    private static readonly Option<string?> IsolateCases = Declare(
        "--isolate-cases",
        "yes|no",
        "Whether a case with no such date is isolated from its own [default: only with --disease]"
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

    /// <summary>A command with its own options first.</summary>
    public static Command Command(string name, string description, params Option[] own)
    {
        var command = new Command(name, description) { ReadingArguments.Contacts(required: false) };
        command.AddOptions(own);
        command.AddOptions(CaseArguments.Files);
        command.AddOptions(IndexCase, InvestigationArguments.Today, InvestigationArguments.Lookback, Horizon);
        command.AddOptions(Transmission, Sensitivity, CompleteUntil, Standstill, Disease, IsolateCases, Zones);
        command.AddOptions(Latent, Infectious, Boundaries, Crs, Effort);
        command.AddOptions(CaseArguments.Columns);
        command.AddOptions(ReadingArguments.All);
        return command;
    }

    public static InvestigateRequest Bind(ParseResult parsed) =>
        new InvestigateRequest
        {
            Contacts = ReadingArguments.Bind(parsed),
            IndexCases = parsed.GetValue(IndexCase) ?? [],
            Today = parsed.GetValue(InvestigationArguments.Today),
            Lookback = parsed.Length(InvestigationArguments.Lookback),
            Horizon = parsed.Length(Horizon),
            Latent = parsed.Length(Latent),
            Infectious = parsed.Length(Infectious),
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
