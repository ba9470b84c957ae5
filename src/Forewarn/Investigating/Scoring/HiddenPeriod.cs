namespace Forewarn;

/// <summary>The stretch of the records on which an investigation tests itself. No test result bears on it.</summary>
/// <param name="Options">Of the tests. Their today is the last step of the latest complete period.</param>
/// <param name="LagSteps">The steps that are hidden: as many as are missing now, up to half the lookback.</param>
internal sealed record HiddenPeriod(InvestigationOptions Options, int LagSteps)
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
        var ofTests = new InvestigationOptions
        {
            Today = end,
            Lookback = options.Lookback,
            Horizon = 0,
            Transmission = options.Transmission,
            RandomSeed = options.RandomSeed,
            Effort = Effort,
        };
        return new HiddenPeriod(ofTests, lag);
    }
}
