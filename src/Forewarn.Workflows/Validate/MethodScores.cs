using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The part of <c>validate</c> that compares methods on the same outbreaks.</summary>
internal static class MethodScores
{
    public static MethodComparison Add(WorkflowRun run, LoyaltyValidation validation, IForecastMethod[] methods)
    {
        var fitter = new ForecastFitter(
            validation.History,
            validation.Options,
            new Work(validation.Options.Outbreak.Threads, run.Progress, run.Cancellation)
        );
        foreach (ValidatedSnapshot snapshot in validation.Snapshots)
        {
            fitter.Remember(
                snapshot.Number - 1,
                new LoyaltyModel(snapshot.Transitions, snapshot.LoyalPotential, snapshot.DisloyalPotential)
            );
        }

        var comparison = new MethodComparison(fitter, methods, validation.HighRisk);
        run.Warn(comparison.Warnings);
        run.Summary["methods"] = Json.Array(comparison.Methods, method => Summarise(comparison, method));
        Answer(run, comparison);
        run.Tables.AddRange([
            Scores(comparison.Scores),
            Calibration(comparison),
            Capture(comparison),
            Differences(comparison.Differences),
        ]);
        return comparison;
    }

    private static JsonObject Summarise(MethodComparison comparison, string method)
    {
        var means = new JsonObject { ["method"] = method };
        foreach (ScoreKind kind in ScoreKind.All)
        {
            means[kind.Name] = comparison.Mean(method, kind);
        }

        means["calibration_error"] = CalibrationBin.Error(comparison.Calibration(method));
        MethodScore[] scores = [.. comparison.Scores.Where(score => score.Method == method)];
        var undefined = new JsonObject();
        foreach (ScoreKind kind in ScoreKind.All)
        {
            undefined[kind.Name] = scores.Sum(score => score.IndexCases - kind.ValuesOf(score.Sheet).Count);
        }

        means["undefined"] = undefined;
        return means;
    }

    private static void Answer(WorkflowRun run, MethodComparison comparison)
    {
        run.Say(
            "",
            "Methods on the same outbreaks (medians over index cases, averaged over snapshots; "
                + "a lower Brier score is better):"
        );
        run.Show([
            ["method", .. ScoreKind.All.Select(kind => kind.Title)],
            .. comparison.Methods.Select(method =>
                (string[])[method, .. ScoreKind.All.Select(kind => Invariant($"{comparison.Mean(method, kind):0.000}"))]
            ),
        ]);
        if (comparison.Scores.Average(score => score.UnknownShare) is double unknown)
        {
            run.Say(
                Invariant(
                    $"{100 * unknown:0}% of the infected had never been seen before, and no method can list those."
                )
            );
        }
    }

    private static Table Scores(IReadOnlyList<MethodScore> scores)
    {
        Table table = new Table("scores", scores.Count)
            .Whole("snapshot", row => scores[row].Snapshot)
            .Text("method", row => scores[row].Method)
            .Whole("index_cases", row => scores[row].IndexCases);
        foreach (ScoreKind kind in ScoreKind.All)
        {
            table.Number(kind.Name, row => scores[row].Of(kind));
        }

        return table
            .Number("constant_brier", row => scores[row].ConstantBrier)
            .Number("calibration_error", row => scores[row].CalibrationError)
            .Number("unknown_share", row => scores[row].UnknownShare);
    }

    private static Table Calibration(MethodComparison comparison)
    {
        var rows = comparison
            .Methods.SelectMany(comparison.Calibration, (method, bin) => (Method: method, Bin: bin))
            .ToArray();
        return new Table("calibration", rows.Length)
            .Text("method", row => rows[row].Method)
            .Number("from", row => rows[row].Bin.From)
            .Number("to", row => rows[row].Bin.To)
            .Whole("forecasts", row => (long)rows[row].Bin.Forecasts)
            .Number("mean_risk", row => rows[row].Bin.MeanRisk)
            .Number("infected", row => rows[row].Bin.Infected);
    }

    private static Table Capture(MethodComparison comparison)
    {
        var rows = comparison
            .Methods.SelectMany(comparison.Capture, (method, point) => (Method: method, point.Checked, point.Caught))
            .ToArray();
        return new Table("capture", rows.Length)
            .Text("method", row => rows[row].Method)
            .Whole("checked", row => rows[row].Checked)
            .Number("caught", row => rows[row].Caught);
    }

    private static Table Differences(IReadOnlyList<ScoreDifference> rows) =>
        new Table("differences", rows.Count)
            .Whole("snapshot", row => rows[row].Snapshot)
            .Text("method", row => rows[row].Method)
            .Text("against", row => rows[row].Against)
            .Text("score", row => rows[row].Kind.Name)
            .Whole("count", row => rows[row].Count)
            .Number("difference", row => rows[row].Mean)
            .Number("low", row => rows[row].Low)
            .Number("high", row => rows[row].High);
}
