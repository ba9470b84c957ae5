namespace Forewarn;

/// <summary>The settings of a quick test on hidden outbreaks that is like the investigation in hand.</summary>
/// <param name="End">The last step of the latest complete period.</param>
/// <param name="Lookback">In seconds, or the data's own unit.</param>
/// <param name="LagSteps">The steps that are hidden: as many as are missing now, up to half the lookback.</param>
/// <param name="Transmission">As given, or as learned to one digit.</param>
/// <param name="Cases">The cases that are revealed.</param>
/// <param name="RandomSeed">Fixes the outbreaks.</param>
internal sealed record HiddenTrial(
    Moment End,
    double Lookback,
    int LagSteps,
    double Transmission,
    int Cases,
    int RandomSeed
)
{
    private const int Outbreaks = 30;
    private const int FewestOutbreaks = 10;
    private const int MostCases = 3;
    private const int FewestUnrevealed = 2;
    private const double HighestLearnedTransmission = 0.9;

    // Far less than a real investigation gets, so the record errs on the low side.
    private static readonly SamplingEffort Effort = new(Chains: 1, Steps: 60_000, FewestSweeps: 20, MostSweeps: 1000);

    /// <summary>Null when the records are not dated contacts, or are shorter than the lookback.</summary>
    public static HiddenTrial? For(Inference inference, InvestigationOptions options)
    {
        StepClock clock = inference.Model.Clock;
        if (inference.Background.Coverage is not RecordCoverage coverage)
        {
            return null;
        }

        Moment end = clock.At(coverage.FirstIncomplete - 1);
        if (end.Value - options.Lookback < inference.Background.Past.FirstTime)
        {
            return null;
        }

        double learned = -double.ExpM1(-inference.Risks.Typical.Strengths.ContactHazard);
        double unit = Math.Pow(10, Math.Floor(Math.Log10(learned)));
        double transmission = options.Transmission
            ?? Math.Min(HighestLearnedTransmission, Math.Round(learned / unit) * unit);
        int lag = Math.Min(clock.Today + 1 - coverage.FirstIncomplete, clock.Lookback / 2);
        int cases = Math.Min(MostCases, inference.Model.Evidence.Cases.Count);
        return new HiddenTrial(end, options.Lookback, lag, transmission, cases, options.RandomSeed);
    }

    /// <summary>Null when the contacts of that period seldom give an outbreak.</summary>
    public HiddenRecord? Run(Population population, Work work)
    {
        var options = new InvestigationOptions
        {
            Today = End,
            Lookback = Lookback,
            Horizon = 0,
            Transmission = Transmission,
            RandomSeed = RandomSeed,
            Effort = Effort,
        };
        HiddenScore[] scores = new HiddenOutbreaks(population, options, LagSteps, work).Score(
            Outbreaks,
            [Cases],
            FewestUnrevealed,
            work
        );
        return scores.Length >= FewestOutbreaks ? new HiddenRecord(scores) : null;
    }
}
