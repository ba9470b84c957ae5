namespace Forewarn.Reports;

/// <summary>The report on how the paper's validation depends on its settings.</summary>
internal static class SweepPage
{
    public static Page Build(Sweep sweep, RunNotes notes)
    {
        var curves = new SweepFigures(sweep);
        var page = new Page(
            "Sweep",
            sweep.IsOfModel
                ? "The loyalty method on the memory-driven model"
                : "How the results depend on the settings",
            $"The loyalty method was validated once for each setting{(sweep.IsOfModel ? " and realisation. These networks are synthetic." : ". The best of many settings flatters the method, so quote the range.")}"
        );
        page.Answers.AddRange(
            new(
                "What was tried",
                Words.Count(sweep.Results.Count, "setting"),
                (
                    sweep.Varied.Length > 0
                        ? $"They differ in {Wording.Names([.. sweep.Varied.Select(name => name.Replace('_', ' '))])}."
                        : ""
                ) + (sweep.IsOfModel ? $" Each has {Words.Count(sweep.Realisations, "realisation")}." : "")
            ),
            new(
                "Does it pick out the infected?",
                Range(sweep, "nu", Wording.Decimal, " times as often"),
                "The median risk ratio ν of the top of the list against the rest. Chance gives 1."
            ),
            new(
                "How many of them does it list?",
                Range(sweep, "omega", Wording.Percent, ""),
                "The median predictive power ω: the share of the infected that had been given a risk."
            )
        );
        page.Add(
            "sensitivity",
            "Sensitivity",
            sweep.Varied.Length > 0 ? new Gallery([.. SensitivityFigures.Draw(sweep)]) : null
        );
        page.Add("distributions", "Distributions over index cases", curves.Key, curves.Distributions());
        page.Add("model", "The model's networks", sweep.IsOfModel ? curves.Model() : null);
        page.Add("settings", "Every setting", Settings(sweep, notes));
        return page;
    }

    private static string Range(Sweep sweep, string statistic, Func<double, string> format, string unit) =>
        Sensitivity.Range(sweep.Results, statistic) is var (_, low, high)
            ? (format(low) == format(high) ? format(low) : $"{format(low)} to {format(high)}") + unit
            : "Not measurable";

    private static Listing Settings(Sweep sweep, RunNotes notes)
    {
        IReadOnlyList<SettingResult> results = sweep.Results;
        Func<int, double?> Median(string statistic) => row => results[row].Statistic(statistic)?.Median;
        Listing table = new Listing("Every setting", results.Count, notes.File("sweep"))
        {
            IsSearchable = results.Count > Listing.ShortRows,
        }
            .Key("Setting", row => results[row].Label)
            .Count("Index cases", Median("index_cases"))
            .Number("Median ν", Median("nu"))
            .Number("Null ν", Median("nu_null"))
            .Number("Median ω", Median("omega"))
            .Number("Loyal π", Median("potential_loyal"))
            .Number("Disloyal π", Median("potential_disloyal"));
        return results.Any(result => result.Setting.Transmission < 1)
            ? table.Number("Median r", Median("pearson"))
            : table;
    }
}
