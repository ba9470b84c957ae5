using System.Collections.Concurrent;

namespace Forewarn;

/// <summary>How the paper's method, fitted on earlier snapshots only, did on one snapshot.</summary>
public sealed class ValidatedSnapshot
{
    private readonly ConcurrentDictionary<string, OutcomeDistribution> distributions = new();

    internal ValidatedSnapshot(
        int number,
        LoyaltyModel model,
        OutbreakOutcome[] outbreaks,
        OutbreakOutcome[] training,
        RegressionRow[] rows
    )
    {
        Number = number;
        Outbreaks = outbreaks;
        Training = training;
        Rows = rows;
        OddsRatios = OddsRatio.Fit(rows);

        // The model itself is let go: it holds every earlier pair's values, which adds up over many snapshots.
        Transitions = model.Transitions;
        LoyalPotential = model.LoyalPotential.Value;
        DisloyalPotential = model.DisloyalPotential.Value;
        Warnings = model.Warnings;
    }

    /// <summary>The snapshot taken as the truth, counted from 1.</summary>
    public int Number { get; }

    /// <summary>
    /// One outcome for each sampled index case with an outgoing link in this snapshot and the one before, in order of
    /// id.
    /// </summary>
    public IReadOnlyList<OutbreakOutcome> Outbreaks { get; }

    /// <summary>The crude and adjusted odds ratios of degree and risk.</summary>
    public IReadOnlyList<OddsRatio> OddsRatios { get; }

    /// <summary>The median ν of the index cases for which it is defined, or null when there are none.</summary>
    public double? MedianRiskRatio => Distribution(OutcomeMeasure.RiskRatio).Median;

    /// <summary>The median ω of the index cases for which it is defined, or null when there are none.</summary>
    public double? MedianPredictivePower => Distribution(OutcomeMeasure.PredictivePower).Median;

    internal Transitions Transitions { get; }

    internal double LoyalPotential { get; }

    internal double DisloyalPotential { get; }

    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>The outcomes on the last training pair, which give the benchmark.</summary>
    internal OutbreakOutcome[] Training { get; }

    internal RegressionRow[] Rows { get; }

    internal OutcomeDistribution Distribution(OutcomeMeasure measure) =>
        distributions.GetOrAdd(measure.Name, _ => new(measure, OutcomesFor(measure)));

    internal IReadOnlyList<OutbreakOutcome> OutcomesFor(OutcomeMeasure measure) =>
        measure == OutcomeMeasure.Benchmark ? Training : Outbreaks;
}
