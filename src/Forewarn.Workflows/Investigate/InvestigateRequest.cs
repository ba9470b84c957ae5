using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// An outbreak team's question: who is infected today, who is next, and where did it come from? Times are text, written
/// as the contacts' are or in ISO form.
/// </summary>
public sealed record InvestigateRequest : Request
{
    /// <summary>The records. With attributes that have coordinates, there need be no contact file.</summary>
    public required ContactSource Contacts { get; init; }

    /// <summary>A file of results: node and date, and optionally a result and the dates of what befell the node.</summary>
    public string? Cases { get; init; }

    /// <summary>How to read that file.</summary>
    public CaseColumns CaseColumns { get; init; } = new();

    /// <summary>A file of holdings that were removed without a test: node and date, and optionally cleaned.</summary>
    public string? Culls { get; init; }

    /// <summary>A file of the periods in which holdings have animals: node, from and to.</summary>
    public string? Stocked { get; init; }

    /// <summary>How to read those two files.</summary>
    public StockColumns StockColumns { get; init; } = new();

    /// <summary>The name of the column of the attributes that holds each node's animals or capacity.</summary>
    public string? Size { get; init; }

    /// <summary>The ids of further positives, dated today.</summary>
    public IReadOnlyList<string> IndexCases { get; init; } = [];

    /// <summary>Later contacts and results influence nothing. When null, the latest result, or else contact.</summary>
    public string? Today { get; init; }

    /// <summary>
    /// How long before the first case the outbreak may have begun. When null, the disease's, or 28 days.
    /// </summary>
    public Window? Lookback { get; init; }

    /// <summary>How far past today to forecast. When null, 14 days.</summary>
    public Window? Horizon { get; init; }

    /// <summary>
    /// The chance for each contact, or unit of weight: above 0, and at most 1. When null, it is learned.
    /// </summary>
    public double? Transmission { get; init; }

    /// <summary>The chance that a test finds an infected node: above 0, and at most 1.</summary>
    public double Sensitivity { get; init; } = InvestigationOptions.UsualSensitivity;

    /// <summary>
    /// Records after it are partial: they count, and the rest is forecast. When null, it is detected.
    /// </summary>
    public string? CompleteUntil { get; init; }

    /// <summary>Contacts that are not on record stop from then on.</summary>
    public string? Standstill { get; init; }

    /// <summary>
    /// About how long an infection takes to become half as infectious as it will be. It is the middle of a wide prior.
    /// When null, the disease's, or 5 days.
    /// </summary>
    public Window? Latent { get; init; }

    /// <summary>About how long after its start an infection ends by itself. When null, it may well never.</summary>
    public Window? Infectious { get; init; }

    /// <summary>Gives the lookback, the latent period, the zones and isolation, where those are not set here.</summary>
    public DiseasePreset? Disease { get; init; }

    /// <summary>
    /// Whether a case without a date of isolation or removal is isolated from its own date. When null, only under a
    /// <see cref="Disease"/>, and only while no case has such a date.
    /// </summary>
    public bool? IsolateCases { get; init; }

    /// <summary>The radii of zones around the cases, in kilometres.</summary>
    public IReadOnlyList<double> Zones { get; init; } = [];

    /// <summary>A GeoJSON file of outlines to draw under the map.</summary>
    public string? Boundaries { get; init; }

    /// <summary>
    /// The code of the grid that coordinates are on, such as <c>EPSG:27700</c>, to label the GeoJSON with.
    /// </summary>
    public string? Crs { get; init; }

    /// <summary>A multiple of the usual amount of sampling, from 0.1 to 100. More is slower and more precise.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Whether the track records are measured. They change no other figure, and can double the time.</summary>
    public bool TrackRecord { get; init; } = true;

    /// <summary>Keeps what was read between requests about the same files. It changes no result.</summary>
    public InvestigationCache? Cache { get; init; }

    private protected override string Question => "investigate";

    private protected override void Answer(WorkflowRun run) => InvestigateWorkflow.Run(run, this);
}
