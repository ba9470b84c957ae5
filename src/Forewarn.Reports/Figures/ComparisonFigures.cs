namespace Forewarn.Reports;

/// <summary>Methods side by side: what they catch, how they score, and whether their chances are honest.</summary>
internal sealed class ComparisonFigures(MethodComparison comparison)
{
    private const int MostSnapshots = 100;

    public Figure Capture() =>
        ForEachMethod(
                new(
                    "capture",
                    "Infections found, by nodes checked",
                    Scale.Log("checked", "Nodes checked"),
                    Scale.Share("found", "Share of the infected found")
                ),
                (chart, method, style) =>
                    chart.Line(
                        method,
                        style,
                        comparison.Capture(method).Select(point => new Mark(point.Checked, point.Caught ?? double.NaN)),
                        2
                    )
            )
            .Draw(
                "The higher line finds more for the same effort. Lines end below 100% when some of the infected had never been seen before.",
                "No outbreak infected a node in focus."
            );

    public Figure Calibration() =>
        ForEachMethod(
                new Chart(
                    "calibration",
                    "Are the chances honest?",
                    Scale.Share("risk", "Forecast risk") with
                    {
                        Max = 1,
                    },
                    Scale.Share("infected", "Share that was infected") with
                    {
                        Max = 1,
                    }
                ),
                (chart, method, style) =>
                    chart.Joined(
                        method,
                        style,
                        comparison.Calibration(method).Select(bin => new Mark(bin.MeanRisk, bin.Infected))
                    )
            )
            .Line("Perfect", SeriesStyle.Reference, [new(0, 0), new(1, 1)], 1.2)
            .Draw(
                "On the diagonal, nodes given a risk of 60% were infected 60% of the time. Below it the method overstates the risk, and above it understates it.",
                "None of these methods gives chances: they only put nodes in order."
            );

    public Figure BySnapshot(ScoreKind kind, string caption)
    {
        var snapshots = Scale.Numbered(
            "snapshot",
            "Snapshot",
            comparison.Scores[0].Snapshot,
            comparison.Scores[^1].Snapshot
        );
        return ForEachMethod(
                new(
                    $"{kind.Name}_by_method",
                    $"{Wording.Capital(kind.Title)} in each snapshot",
                    snapshots,
                    new(kind.Name, $"Median {kind.Title}")
                ),
                (chart, method, style) =>
                    chart.Joined(
                        method,
                        style,
                        Thinning
                            .Evenly([.. comparison.Scores.Where(score => score.Method == method)], MostSnapshots)
                            .Select(score => new Mark(score.Snapshot, score.Of(kind) ?? double.NaN))
                    )
            )
            .Draw(caption, "This score is undefined for every outbreak.");
    }

    /// <summary>Null when there is only one method.</summary>
    public Figure? Lead(ScoreKind kind)
    {
        // A single snapshot has no interval over snapshots, so its own, over outbreaks, is used.
        bool single = comparison.Scores[0].Snapshot == comparison.Scores[^1].Snapshot;
        ScoreDifference[] leads =
        [
            .. comparison.Differences.Where(difference =>
                difference.Kind == kind && difference.Snapshot is null != single
            ),
        ];
        string first = comparison.Methods[0];
        return comparison.Methods.Count < 2
            ? null
            : new Chart(
                $"{kind.Name}_lead",
                $"Lead of {first} in {kind.Title}",
                new("difference", $"Mean difference in {kind.Title}"),
                new("against", "Over") { Names = [.. leads.Select(lead => lead.Against)] }
            )
            {
                Height = 190,
            }
                .Dots(
                    " " + first,
                    SeriesStyle.Main,
                    leads.Select(
                        (lead, row) => new Mark(lead.Mean, row, lead.Low ?? double.NaN, lead.High ?? double.NaN)
                    )
                )
                .Rule("No difference", 0)
                .Draw(
                    $"Right of the line, {first} did better on the same outbreaks. Bars are 95% intervals {(single ? "over the outbreaks of one snapshot, which are much alike" : "over snapshots")}; one that crosses the line shows no clear lead.",
                    "This score is undefined for every outbreak."
                );
    }

    private Chart ForEachMethod(Chart chart, Action<Chart, string, SeriesStyle> draw)
    {
        foreach (var (i, method) in comparison.Methods.Index())
        {
            draw(chart, method, SeriesStyle.Distinct(i));
        }

        return chart;
    }
}
