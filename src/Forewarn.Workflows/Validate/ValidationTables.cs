using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The tables of the paper's validation.</summary>
internal static class ValidationTables
{
    public static Table[] Of(LoyaltyValidation validation) =>
        [
            Outbreaks(validation),
            OddsRatios(validation),
            PooledOddsRatios(validation),
            Measures(validation),
            Distributions(validation),
        ];

    private static Table Outbreaks(LoyaltyValidation validation)
    {
        (int Number, OutbreakOutcome Outcome)[] rows =
        [
            .. validation.Snapshots.SelectMany(
                snapshot => snapshot.Outbreaks,
                (snapshot, outcome) => (snapshot.Number, outcome)
            ),
        ];
        Table table = new Table("outbreaks", rows.Length)
            .Whole("snapshot", row => rows[row].Number)
            .Text("index_case", row => rows[row].Outcome.IndexCase)
            .Whole("replayed", row => rows[row].Outcome.Replayed);
        if (validation.Options.Outbreak.IsStochastic)
        {
            table.Number("infected", row => rows[row].Outcome.Infected);
            table.Number("both", row => rows[row].Outcome.Both);
        }
        else
        {
            table.Whole("infected", row => (long)rows[row].Outcome.Infected);
            table.Whole("both", row => (long)rows[row].Outcome.Both);
        }

        foreach (OutcomeMeasure measure in validation.Measures.Except([OutcomeMeasure.Benchmark]))
        {
            table.Number(measure.Name, row => measure.Of(rows[row].Outcome));
        }

        return table;
    }

    private static Table OddsRatios(LoyaltyValidation validation)
    {
        (int Number, OddsRatio Ratio)[] rows =
        [
            .. validation.Snapshots.SelectMany(
                snapshot => snapshot.OddsRatios,
                (snapshot, ratio) => (snapshot.Number, ratio)
            ),
        ];
        return WithOddsRatios(new Table("odds_ratios", rows.Length).Whole("snapshot", row => rows[row].Number), row =>
            rows[row].Ratio
        );
    }

    private static Table PooledOddsRatios(LoyaltyValidation validation) =>
        WithOddsRatios(new Table("odds_ratios_pooled", validation.OddsRatios.Count), row => validation.OddsRatios[row]);

    private static Table WithOddsRatios(Table table, Func<int, OddsRatio> ratio) =>
        table
            .Text("predictor", row => ratio(row).Predictor)
            .Text("model", row => ratio(row).Model)
            .Number("odds_ratio", row => ratio(row).Value)
            .Number("low", row => ratio(row).Low)
            .Number("high", row => ratio(row).High)
            .Text("note", row => ratio(row).Note);

    private static Table Measures(LoyaltyValidation validation)
    {
        (int Number, OutcomeDistribution Of)[] rows =
        [
            .. validation.Snapshots.SelectMany(
                _ => validation.Measures,
                (snapshot, measure) => (snapshot.Number, snapshot.Distribution(measure))
            ),
        ];
        return new Table("measures", rows.Length)
            .Whole("snapshot", row => rows[row].Number)
            .Text("measure", row => rows[row].Of.Measure.Name)
            .Whole("defined", row => rows[row].Of.Values.Length)
            .Whole("undefined", row => rows[row].Of.Undefined)
            .Number("q25", row => rows[row].Of.Quantile(0.25))
            .Number("median", row => rows[row].Of.Median)
            .Number("q75", row => rows[row].Of.Quantile(0.75))
            .Number("peak", row => rows[row].Of.Peak);
    }

    private static Table Distributions(LoyaltyValidation validation)
    {
        (OutcomeMeasure Measure, int Bin, double Density)[] rows =
        [
            .. validation.Measures.SelectMany(measure =>
                validation.Distribution(measure).Histogram().Select((density, bin) => (measure, bin, density))
            ),
        ];
        return new Table("distributions", rows.Length)
            .Text("measure", row => rows[row].Measure.Name)
            .Number("from", row => rows[row].Measure.Edge(rows[row].Bin))
            .Number("to", row => rows[row].Measure.Edge(rows[row].Bin + 1))
            .Number("density", row => rows[row].Density);
    }
}
