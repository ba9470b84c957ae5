namespace Forewarn.Reports;

/// <summary>The part of a validation that compares methods.</summary>
internal static class ComparisonSection
{
    public static void AddTo(Page page, MethodComparison comparison)
    {
        var figures = new ComparisonFigures(comparison);
        page.Answers.Add(Best(comparison));
        page.Add(
            "methods",
            "The methods compared",
            new Prose(
                "Every method is scored on the same outbreaks, over all nodes known beforehand (ν over the "
                    + "replayed ones). The table averages the snapshots' medians. Higher is better, "
                    + "except for the Brier score: a mean error, which is blank for a method that only ranks."
            ),
            Scores(comparison),
            new Gallery(
                figures.Capture(),
                figures.Calibration(),
                figures.BySnapshot(
                    ScoreKind.AveragePrecision,
                    "Average precision is high when the infected are near the top of the list. "
                        + "It is 1 for a perfect list."
                ),
                figures.BySnapshot(
                    ScoreKind.Auc,
                    "AUC is the chance that an infected node is listed above a spared one. A random order gives 0.5."
                ),
                figures.Lead(ScoreKind.AveragePrecision),
                figures.Lead(ScoreKind.Auc)
            ),
            MethodNames.Glossary(comparison.Methods)
        );
    }

    private static Answer Best(MethodComparison comparison)
    {
        string question = comparison.Methods.Count > 1 ? "Which method did best?" : "How did the method score?";
        (string Method, string Score)[] ranked =
        [
            .. from method in comparison.Methods
            let score = comparison.Mean(method, ScoreKind.AveragePrecision)
            where score is not null
            orderby score descending
            select (method, Wording.Decimal(score.Value)),
        ];
        string[] best = [.. ranked.Where(entry => entry.Score == ranked[0].Score).Select(entry => entry.Method)];
        if (ranked.Length == 0)
        {
            return new Answer(question, "Not measurable", "No outbreak infected a known node.");
        }

        string scores = string.Join(", ", ranked.Select(entry => $"{entry.Method} {entry.Score}"));
        return new Answer(
            question,
            Wording.Names(best) + (best.Length > 1 ? " are level" : ""),
            $"By average precision, where 1 is a perfect list: {scores}."
        );
    }

    private static Listing Scores(MethodComparison comparison)
    {
        IReadOnlyList<string> methods = comparison.Methods;
        Listing table = new Listing("Scores of the methods", methods.Count).Key("Method", row => methods[row]);
        foreach (ScoreKind kind in ScoreKind.All)
        {
            table.Number(
                Wording.Capital(kind.Title),
                row => comparison.Mean(methods[row], kind),
                score => Invariant($"{score:0.000}")
            );
        }

        return table;
    }
}
