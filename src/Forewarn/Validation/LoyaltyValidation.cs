using System.Collections.Concurrent;

namespace Forewarn;

/// <summary>The paper's validation: how its risk would have done on each snapshot from the fourth on.</summary>
public sealed class LoyaltyValidation
{
    internal const int SnapshotsNeeded = LoyaltyForecast.SnapshotsNeeded + 1;

    private readonly ConcurrentDictionary<string, OutcomeDistribution> distributions = new();

    internal LoyaltyValidation(
        History history,
        ForecastOptions options,
        HighRisk highRisk,
        ValidatedSnapshot[] snapshots,
        OutbreakOutcome[][] pairs,
        LoyaltyModel model
    )
    {
        History = history;
        Options = options;
        HighRisk = highRisk;
        Snapshots = snapshots;
        Pairs = pairs;
        LoyaltyModel = model;
        OddsRatios = OddsRatio.Fit(snapshots.SelectMany(snapshot => snapshot.Rows));
        Warnings = [.. ValidationWarnings.Of(this)];
    }

    /// <summary>The validated snapshots, oldest first.</summary>
    public IReadOnlyList<ValidatedSnapshot> Snapshots { get; }

    /// <summary>The odds ratios over the rows of all validated snapshots, for when each alone is too small.</summary>
    public IReadOnlyList<OddsRatio> OddsRatios { get; }

    /// <summary>What the reader of these results should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal History History { get; }

    internal ForecastOptions Options { get; }

    internal HighRisk HighRisk { get; }

    /// <summary>The fit on the whole history, as an assessment would make it. No score rests on it.</summary>
    internal LoyaltyModel LoyaltyModel { get; }

    /// <summary>
    /// The outcomes on every consecutive pair, those that only train included: entry j is snapshots j and j + 1, from
    /// 0.
    /// </summary>
    internal OutbreakOutcome[][] Pairs { get; }

    internal OutcomeMeasure[] Measures => OutcomeMeasure.For(Options.Outbreak);

    /// <summary>ω over every consecutive pair. It needs no fit, so the training pairs count too.</summary>
    internal OutcomeDistribution PredictivePowerOfAllPairs =>
        field ??= new(OutcomeMeasure.PredictivePower, Pairs.SelectMany(pair => pair));

    /// <summary>
    /// Fits on the snapshots before each one in turn, and compares the risks with the outbreaks on it.
    /// </summary>
    /// <exception cref="ForewarnException">
    /// There are fewer than four snapshots, or an option is out of range.
    /// </exception>
    public static LoyaltyValidation Run(
        History history,
        ForecastOptions? options = null,
        HighRisk? highRisk = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = new Work(options?.Outbreak.Threads, progress, cancellationToken);
        return new LoyaltyValidator(history, options ?? new(), highRisk ?? HighRisk.TopQuarter, work).Run();
    }

    /// <summary>A measure pooled over the validated snapshots.</summary>
    internal OutcomeDistribution Distribution(OutcomeMeasure measure) =>
        distributions.GetOrAdd(measure.Name, _ =>
            new(measure, Snapshots.SelectMany(snapshot => snapshot.OutcomesFor(measure)))
        );
}
