namespace Forewarn.Reports;

/// <summary>The report on how the paper's validation depends on its settings.</summary>
internal static class SweepPage
{
    public static Page Build(Sweep sweep, RunNotes notes)
    {
        var curves = new SweepFigures(sweep);
        Page page = sweep.IsOfModel
            ? new(
                "Sweep",
                "The loyalty method on the memory-driven model",
                "The loyalty method was validated once for each setting and realisation. These networks are synthetic."
            )
            : new(
                "Sweep",
                "How the results depend on the settings",
                "The loyalty method was validated once for each setting. "
                    + "The best of many settings flatters the method, so quote the range."
            );
        page.Answers.AddRange(
            Tried(sweep),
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
        page.Add("distributions", "Distributions over index cases", curves.Key(), curves.Distributions());
        page.Add("model", "The model's networks", sweep.IsOfModel ? curves.Model() : null);
        page.Add("settings", "Every setting", Settings(sweep, notes));
        return page;
    }

    private static Answer Tried(Sweep sweep)
    {
        string[] varied = [.. sweep.Varied.Select(name => name.Replace('_', ' '))];
        string detail = Wording.Sentences(
            varied.Length > 0 ? $"They differ in {Wording.Names(varied)}." : null,
            sweep.IsOfModel ? $"Each has {Words.Count(sweep.Realisations, "realisation")}." : null
        );
        return new("What was tried", Words.Count(sweep.Results.Count, "setting"), detail);
    }

    private static string Range(Sweep sweep, string statistic, Func<double, string> format, string unit)
    {
        if (Sensitivity.Range(sweep.Results, statistic) is not var (_, low, high))
        {
            return "Not measurable";
        }

        return format(low) == format(high) ? format(low) + unit : $"{format(low)} to {format(high)}{unit}";
    }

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
