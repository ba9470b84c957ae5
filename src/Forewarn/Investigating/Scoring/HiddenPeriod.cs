namespace Forewarn;

/// <summary>The stretch of the records on which an investigation tests itself. No test result bears on it.</summary>
/// <param name="End">The last step of the latest complete period.</param>
/// <param name="Lookback">In seconds, or the data's own unit.</param>
/// <param name="LagSteps">The steps that are hidden: as many as are missing now, up to half the lookback.</param>
/// <param name="GivenTransmission">Null when it is learned.</param>
/// <param name="RandomSeed">Fixes the outbreaks.</param>
internal sealed record HiddenPeriod(
    Moment End,
    double Lookback,
    int LagSteps,
    double? GivenTransmission,
    int RandomSeed
)
{
    // Far less than a real investigation gets, so the record errs on the low side.
    private const double Effort = 0.002;

    /// <summary>Null when the records are not dated contacts, or are shorter than the lookback.</summary>
    public static HiddenPeriod? For(Background background, InvestigationOptions options)
    {
        if (background.Coverage is not RecordCoverage coverage)
        {
            return null;
        }

        StepClock clock = background.Clock;
        Moment end = clock.At(coverage.FirstIncomplete - 1);
        if (end.Value - options.Lookback < background.Past.FirstTime)
        {
            return null;
        }

        int lag = Math.Min(clock.Today + 1 - coverage.FirstIncomplete, clock.Lookback / 2);
        return new HiddenPeriod(end, options.Lookback, lag, options.Transmission, options.RandomSeed);
    }

    public HiddenOutbreaks Hide(Population population, Work work)
    {
        var options = new InvestigationOptions
        {
            Today = End,
            Lookback = Lookback,
            Horizon = 0,
            Transmission = GivenTransmission,
            RandomSeed = RandomSeed,
            Effort = Effort,
        };
        return new HiddenOutbreaks(population, options, LagSteps, work);
    }
}
