namespace Forewarn;

/// <summary>
/// What the last investigation of a population worked out that a further result seldom changes. Keeping it changes
/// no answer.
/// </summary>
internal sealed class Groundwork(Population population)
{
    private readonly Dictionary<HiddenTrial, HiddenRecord?> records = [];
    private readonly Last<(Moment, InvestigationOptions), Background> background = new();
    private readonly Last<HiddenPeriod, HiddenOutbreaks> hidden = new();
    private readonly Last<(OutbreakFacts, InvestigationOptions), EarlierAnswer> earlier = new();
    private Last<(OutbreakFacts, double), Inference> fit = new();

    public Population Population => population;

    /// <summary>One serves every effort.</summary>
    public Background BackgroundFor(Moment firstCase, InvestigationOptions options, Work work) =>
        background.For((firstCase, options with { Effort = 1 }), () =>
        {
            fit = new();
            return work.Beside(() => Background.For(population, firstCase, options, work), () => _ = population.Local);
        });

    /// <summary>On the last background. A plan or a comparison after a ranking needs no fit of its own.</summary>
    public Inference FitOf(Background present, OutbreakFacts facts, InvestigationOptions options, Work work) =>
        fit.For((facts, options.Effort), () => new Inference(present, facts, options, work));

    public HiddenOutbreaks Hide(HiddenPeriod period, Work work) =>
        hidden.For(period, () => new HiddenOutbreaks(population, period.Options, period.LagSteps, work));

    /// <summary>A result of the last week leaves the list of a week ago as it was.</summary>
    public OutbreakRecord? RecordOf(OutbreakFacts facts, InvestigationOptions options, StepClock clock, Work work)
    {
        if (OutbreakRecord.Earlier(population, facts, options, clock) is not var (then, settings))
        {
            return null;
        }

        EarlierAnswer answer = earlier.For((then, settings), () => new EarlierAnswer(population, then, settings, work));
        return OutbreakRecord.Score(answer, KnownFacts.By(facts, population, options.Today));
    }

    public HiddenRecord? RecordOf(HiddenTrial trial, Work work)
    {
        if (!records.TryGetValue(trial, out HiddenRecord? record))
        {
            record = trial.Run(Hide(trial.Period, work), work);
            records[trial] = record;
        }

        return record;
    }

    /// <summary>Keeps the value of the key that was last asked for.</summary>
    private sealed class Last<TKey, TValue>
    {
        private (TKey Key, TValue Value)? kept;

        public TValue For(TKey key, Func<TValue> make)
        {
            // Let go first, so that two are never held at once.
            kept = kept is not null && Equals(kept.Value.Key, key) ? kept : null;
            kept ??= (key, make());
            return kept.Value.Value;
        }
    }
}
