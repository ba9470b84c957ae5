namespace Forewarn;

// The settings of an investigation.
public readonly partial record struct Setting
{
    internal static Setting CompleteUntil => new("complete-until");
    internal static Setting Disease => new("disease");
    internal static Setting Effort => new("effort");
    internal static Setting Horizon => new("horizon");
    internal static Setting IsolateCases => new("isolate-cases");
    internal static Setting Lag => new("lag");
    internal static Setting Lookback => new("lookback");
    internal static Setting Outbreaks => new("outbreaks");
    internal static Setting Question => new("question");
    internal static Setting Sensitivity => new("sensitivity");
    internal static Setting Standstill => new("standstill");
    internal static Setting Today => new("today");
}
