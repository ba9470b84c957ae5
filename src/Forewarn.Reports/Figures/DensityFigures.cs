namespace Forewarn.Reports;

/// <summary>How the paper's measures of success are distributed over index cases.</summary>
internal sealed class DensityFigures(LoyaltyValidation validation)
{
    // More curves than this tangle, so the snapshots are pooled.
    private const int MostCurves = 4;
    private const int MostSnapshots = 100;

    public static Scale Density { get; } = new("density", "Probability density") { Min = 0 };

    public Figure RiskRatio()
    {
        OutcomeDistribution pooled = validation.Distribution(OutcomeMeasure.RiskRatio);
        double most = Math.Clamp(Math.Ceiling(pooled.Quantile(0.97) ?? 0), 2, 20);
        int beyond = pooled.Values.Count(value => value > most);
        Bins bins = BinsFor(OutcomeMeasure.RiskRatio, 0, most);
        SeriesStyle benchmark = SeriesStyle.Recorded with { Dash = OxyPlot.LineStyle.DashDot };
        IEnumerable<Mark> DensityOf(OutcomeMeasure measure) => bins.Density(validation.Distribution(measure).Values);
        string caption = Wording.Sentences(
            "ν says how many times as often the high-risk nodes were infected as the other listed ones.",
            "The method works where the curves lie to the right of the null model, which shuffles the infections.",
            "The benchmark is ν on the last pair of snapshots used in fitting.",
            beyond > 0 ? $"Beyond the axis: {Words.Count(beyond, "outbreak")}." : null,
            pooled.Undefined > 0
                ? $"Left out because ν is undefined: {Words.Count(pooled.Undefined, "outbreak")}."
                : null
        );
        return Curves("risk_ratio", "Risk ratio ν", "Risk ratio ν", OutcomeMeasure.RiskRatio, bins)
            .Line("Benchmark", benchmark, pooled.Values.Length > 0 ? DensityOf(OutcomeMeasure.Benchmark) : [])
            .Line("Null model", SeriesStyle.Reference, DensityOf(OutcomeMeasure.NullRiskRatio))
            .Draw(
                caption,
                "ν is undefined for every outbreak: either no node was high-risk, or none of the others was infected."
            );
    }

    public Figure PredictivePower() =>
        Curves(
                "predictive_power",
                "Predictive power ω",
                "Share of the infected who were listed, ω",
                OutcomeMeasure.PredictivePower,
                BinsFor(OutcomeMeasure.PredictivePower, 0, 1)
            )
            .Draw(
                "The further right, the more of an outbreak the replay foresaw. "
                    + "The rest were infected without being listed.",
                "No outbreak infected a node in focus, so ω is undefined."
            );

    public Figure? Correlation()
    {
        if (!validation.Options.Outbreak.IsStochastic)
        {
            return null;
        }

        Bins bins = BinsFor(OutcomeMeasure.Correlation, -1, 1);
        return Curves("pearson", "Risk against frequency of infection", "Pearson's r", OutcomeMeasure.Correlation, bins)
            .Line(
                "Null model",
                SeriesStyle.Reference,
                bins.Density(validation.Distribution(OutcomeMeasure.NullCorrelation).Values)
            )
            .Draw(
                "For each index case, r compares the risks with how often each node was infected. "
                    + "The method works where the curves lie to the right of the shuffled null model.",
                "Risk or frequency of infection never varies within an outbreak, so r is undefined."
            );
    }

    public Figure OverTime()
    {
        ValidatedSnapshot[] shown = Thinning.Evenly(validation.Snapshots, MostSnapshots);
        IEnumerable<Mark> Quartiles(OutcomeMeasure measure) =>
            shown
                .Select(snapshot => (snapshot.Number, Values: snapshot.Distribution(measure)))
                .Select(row => new Mark(
                    row.Number,
                    row.Values.Median ?? double.NaN,
                    row.Values.Quantile(0.25) ?? double.NaN,
                    row.Values.Quantile(0.75) ?? double.NaN
                ));
        return new Chart(
            "risk_ratio_by_snapshot",
            "Risk ratio in each snapshot",
            Scale.Numbered("snapshot", "Snapshot", shown[0].Number, shown[^1].Number),
            new("nu", "Risk ratio ν") { Min = 0 }
        )
            .Dots("Median and quartiles", SeriesStyle.Main, Quartiles(OutcomeMeasure.RiskRatio))
            .Rule("Chance", 1, level: true)
            .Draw(
                "A method that can be relied on stays above chance in every snapshot.",
                "ν is undefined in every snapshot."
            );
    }

    private Bins BinsFor(OutcomeMeasure measure, double from, double to)
    {
        int curves = validation.Snapshots.Count <= MostCurves ? validation.Snapshots.Count : 1;
        return Bins.For(from, to, validation.Distribution(measure).Values.Length / curves);
    }

    private Chart Curves(string name, string title, string axis, OutcomeMeasure measure, Bins bins)
    {
        var chart = new Chart(name, title, new(measure.Name, axis) { Min = bins.From, Max = bins.To }, Density);
        if (validation.Snapshots.Count > MostCurves)
        {
            return chart.Line(
                $"All {Wording.Count(validation.Snapshots.Count)} snapshots",
                SeriesStyle.Main,
                bins.Density(validation.Distribution(measure).Values)
            );
        }

        SnapshotSeries.Each(
            validation.Snapshots,
            snapshot => snapshot.Number,
            (snapshot, label, style) => chart.Line(label, style, bins.Density(snapshot.Distribution(measure).Values))
        );
        return chart;
    }
}
