namespace Forewarn.Reports;

/// <summary>The report on how well forecasts would have done in the past.</summary>
internal sealed class ValidationPage(LoyaltyValidation validation, MethodComparison? comparison, RunNotes notes)
{
    public Page Build()
    {
        var densities = new DensityFigures(validation);
        int count = validation.Snapshots.Count;
        string tested = count == 1 ? "The last snapshot" : $"Each of the last {Wording.Count(count)} snapshots";
        var page = new Page(
            "Validation",
            "How well the forecast would have worked",
            $"{tested} was forecast from earlier ones alone. The truth is a simulated outbreak that "
                + $"{Wording.Spread(validation.Options.Outbreak)}."
        );
        if (comparison is not null)
        {
            ComparisonSection.AddTo(page, comparison);
        }

        page.Answers.AddRange(Ratio(), Power());
        page.Add(
            "loyalty",
            "The loyalty method",
            new Gallery(
                densities.RiskRatio(),
                densities.PredictivePower(),
                densities.Correlation(),
                densities.OverTime()
            ),
            Medians()
        );
        page.Add(
            "fits",
            "The fits behind it",
            new Prose("These fits use the whole history, as an assessment would. No score on this page rests on them."),
            new Gallery(
                FitFigures.Potentials(validation.LoyaltyModel),
                FitFigures.Transitions(validation.LoyaltyModel.Transitions)
            )
        );
        page.Add(
            "odds",
            "Does its risk add to degree?",
            new Prose(
                "Odds ratios of being infected, for one unit of each predictor, over all validated snapshots. "
                    + "The adjusted ratio holds the other predictor fixed: above 1, "
                    + $"the predictor adds something of its own. {OddsRatio.Caveat}"
            ),
            Odds()
        );
        return page;
    }

    private Answer Ratio()
    {
        const string Question = "Does loyalty pick out the infected?";
        string high = validation.HighRisk.IsShare
            ? $"the top {validation.HighRisk} of the loyalty method's list"
            : $"nodes with a risk above {validation.HighRisk}";
        return validation.Distribution(OutcomeMeasure.RiskRatio).Median is double ratio
            ? new(
                Question,
                $"{Wording.Decimal(ratio)} times as often",
                $"In the median outbreak, {high} were infected that many times as often as the rest of it. "
                    + "Chance gives 1."
            )
            : new(Question, "Not measurable", "The risk ratio is undefined for every outbreak.");
    }

    private Answer Power()
    {
        const string Question = "How many of them does it list?";
        return validation.Distribution(OutcomeMeasure.PredictivePower).Median is double power
            ? new(
                Question,
                $"{Wording.Percent(power)} of the infected",
                "In the median outbreak, the loyalty method gave a risk to this share. It said nothing of the others."
            )
            : new(Question, "Not measurable", "No outbreak infected a node in focus.");
    }

    private Listing Medians()
    {
        IReadOnlyList<ValidatedSnapshot> snapshots = validation.Snapshots;
        Listing table = new Listing("Medians by snapshot", snapshots.Count, notes.File("summary"))
        {
            IsSearchable = snapshots.Count > Listing.ShortRows,
            MostRows = 500,
        }
            .Count("Snapshot", row => snapshots[row].Number)
            .Time("From", row => validation.History.Snapshots[snapshots[row].Number - 1].Start)
            .Count("Index cases", row => snapshots[row].Outbreaks.Count)
            .Number("Median ν", row => snapshots[row].MedianRiskRatio)
            .Number("Null ν", row => snapshots[row].Distribution(OutcomeMeasure.NullRiskRatio).Median)
            .Number("Median ω", row => snapshots[row].MedianPredictivePower);
        return validation.Options.Outbreak.IsStochastic
            ? table.Number("Median r", row => snapshots[row].Distribution(OutcomeMeasure.Correlation).Median)
            : table;
    }

    private Listing Odds()
    {
        IReadOnlyList<OddsRatio> ratios = validation.OddsRatios;
        static string Ratio(double value) =>
            value is >= 1e6 or < 0.005 ? Invariant($"{value:0.0e0}") : Wording.Decimal(value);
        Listing table = new Listing("Odds ratios", ratios.Count)
            .Key("Predictor", row => ratios[row].Predictor == "risk" ? "Risk ρ" : "Log degree")
            .Text("Model", row => ratios[row].Model)
            .Number("Odds ratio", row => ratios[row].Value, Ratio)
            .Number("95% from", row => ratios[row].Low, Ratio)
            .Number("95% to", row => ratios[row].High, Ratio);
        return ratios.Any(ratio => ratio.Note is not null) ? table.Text("Why blank", row => ratios[row].Note) : table;
    }
}
