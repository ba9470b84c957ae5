namespace Forewarn;

// The settings of an investigation.
public readonly partial record struct Setting
{
    internal static Setting CompleteUntil => new("complete-until");
    internal static Setting Disease => new("disease");
    internal static Setting Effort => new("effort");
    internal static Setting Horizon => new("horizon");
    internal static Setting Infectious => new("infectious");
    internal static Setting IsolateCases => new("isolate-cases");
    internal static Setting Lag => new("lag");
    internal static Setting Latent => new("latent");
    internal static Setting Lookback => new("lookback");
    internal static Setting Outbreaks => new("outbreaks");
    internal static Setting Question => new("question");
    internal static Setting Sensitivity => new("sensitivity");
    internal static Setting Standstill => new("standstill");
    internal static Setting Today => new("today");
    internal static Setting TrackRecord => new("track-record");

    // Those of a plan and of a comparison.
    internal static Setting Days => new("days");
    internal static Setting Goal => new("goal");
    internal static Setting Policies => new("policies");
    internal static Setting Teams => new("teams");
    internal static Setting VisitsPerDay => new("visits-per-day");
    internal static Setting ZoneDays => new("zone-days");
    internal static Setting ZoneSample => new("zone-sample");
}
