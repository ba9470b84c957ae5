namespace Forewarn.Reports;

/// <summary>Methods side by side: what they catch, how they score, and whether their chances are honest.</summary>
internal sealed class ComparisonFigures(MethodComparison comparison)
{
    private const int MostSnapshots = 100;
    private const string Undefined = "This score is undefined for every outbreak.";

    public Figure Capture()
    {
        var chart = new Chart(
            "capture",
            "Infections found, by nodes checked",
            Scale.Log("checked", "Nodes checked"),
            Scale.Share("found", "Share of the infected found")
        );
        foreach (var (i, method) in comparison.Methods.Index())
        {
            var marks = comparison.Capture(method).Select(point => new Mark(point.Checked, point.Caught ?? double.NaN));
            chart.Line(method, SeriesStyle.Distinct(i), marks, thickness: 2);
        }

        return chart.Draw(
            "The higher line finds more for the same effort. "
                + "Lines end below 100% when some of the infected had never been seen before.",
            "No outbreak infected a node in focus."
        );
    }

    public Figure Calibration()
    {
        Scale risk = Scale.Share("risk", "Forecast risk") with { Max = 1 };
        Scale infected = Scale.Share("infected", "Share that was infected") with { Max = 1 };
        var chart = new Chart("calibration", "Are the chances honest?", risk, infected);
        foreach (var (i, method) in comparison.Methods.Index())
        {
            var marks = comparison.Calibration(method).Select(bin => new Mark(bin.MeanRisk, bin.Infected));
            chart.Joined(method, SeriesStyle.Distinct(i), marks);
        }

        return chart
            .Line("Perfect", SeriesStyle.Reference, [new(0, 0), new(1, 1)], thickness: 1.2)
            .Draw(
                "On the diagonal, nodes given a risk of 60% were infected 60% of the time. "
                    + "Below it the method overstates the risk, and above it understates it.",
                "None of these methods gives chances: they only put nodes in order."
            );
    }

    public Figure BySnapshot(ScoreKind kind, string caption)
    {
        var chart = new Chart(
            $"{kind.Name}_by_method",
            $"{Wording.Capital(kind.Title)} in each snapshot",
            Scale.Numbered("snapshot", "Snapshot", comparison.Scores[0].Snapshot, comparison.Scores[^1].Snapshot),
            new(kind.Name, $"Median {kind.Title}")
        );
        foreach (var (i, method) in comparison.Methods.Index())
        {
            MethodScore[] scores = [.. comparison.Scores.Where(score => score.Method == method)];
            var marks = Thinning
                .Evenly(scores, MostSnapshots)
                .Select(score => new Mark(score.Snapshot, score.Of(kind) ?? double.NaN));
            chart.Joined(method, SeriesStyle.Distinct(i), marks);
        }

        return chart.Draw(caption, Undefined);
    }

    /// <summary>Null when there is only one method.</summary>
    public Figure? Lead(ScoreKind kind)
    {
        if (comparison.Methods.Count < 2)
        {
            return null;
        }

        // A single snapshot has no interval over snapshots, so its own, over outbreaks, is used.
        bool single = comparison.Scores[0].Snapshot == comparison.Scores[^1].Snapshot;
        string over = single ? "the outbreaks of one snapshot, which are much alike" : "snapshots";
        ScoreDifference[] leads =
        [
            .. comparison.Differences.Where(lead => lead.Kind == kind && lead.Snapshot.HasValue == single),
        ];
        var marks = leads.Select(
            (lead, row) => new Mark(lead.Mean, row, lead.Low ?? double.NaN, lead.High ?? double.NaN)
        );

        string first = comparison.Methods[0];
        var difference = new Scale("difference", $"Mean difference in {kind.Title}");
        var others = new Scale("against", "Over") { Names = [.. leads.Select(lead => lead.Against)] };
        return new Chart($"{kind.Name}_lead", $"Lead of {first} in {kind.Title}", difference, others) { Height = 190 }
            .Dots(" " + first, SeriesStyle.Main, marks)
            .Rule("No difference", 0)
            .Draw(
                $"Right of the line, {first} did better on the same outbreaks. "
                    + $"Bars are 95% intervals over {over}; one that crosses the line shows no clear lead.",
                Undefined
            );
    }
}
