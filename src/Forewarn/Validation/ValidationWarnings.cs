namespace Forewarn;

/// <summary>What a reader must know before trusting a <see cref="LoyaltyValidation"/>.</summary>
internal static class ValidationWarnings
{
    // Below this many values a snapshot's own distribution is mostly noise.
    private const int FewValues = 50;
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(LoyaltyValidation validation)
    {
        IReadOnlyList<ValidatedSnapshot> snapshots = validation.Snapshots;
        int unfitted = validation.History.Snapshots.Count - LoyaltyForecast.SnapshotsNeeded - snapshots.Count;
        if (unfitted > 0)
        {
            yield return $"{Words.Count(unfitted, "early snapshot")} could not be validated, "
                + $"because no node in focus had a link early enough to fit loyalty on. Widen {Setting.Focus}.";
        }

        ValidatedSnapshot[] doubted = [.. snapshots.Where(snapshot => snapshot.Warnings.Count > 0)];
        var snapshotsByDoubt = doubted
            .TakeLast(MostNamed)
            .SelectMany(snapshot => snapshot.Warnings, (snapshot, text) => (snapshot.Number, text))
            .GroupBy(pair => pair.text, pair => pair.Number);
        foreach (IGrouping<string, int> doubt in snapshotsByDoubt)
        {
            yield return $"In the fit for snapshot{(doubt.Count() > 1 ? "s" : "")} {string.Join(", ", doubt)}: "
                + $"{doubt.Key}";
        }

        if (doubted.Length > MostNamed)
        {
            yield return $"The fit has such warnings for {Words.Count(doubted.Length - MostNamed, "earlier snapshot")} "
                + "too.";
        }

        OutcomeDistribution ratios = validation.Distribution(OutcomeMeasure.RiskRatio);
        if (ratios.Values.Length + ratios.Undefined == 0)
        {
            yield return "No node has an outgoing link in two consecutive snapshots that can be validated, "
                + $"so there is no index case to score. Try a longer {Setting.Window}.";
        }
        else if (ratios.Values.Length == 0)
        {
            string otherCause = validation.HighRisk.IsShare
                ? ""
                : $", or all risks lie on one side of {Setting.HighRisk} {validation.HighRisk}";
            yield return "The risk ratio is undefined for every index case: "
                + $"no low-risk node was infected{otherCause}.";
        }
        else if (ratios.Values.Length < FewValues * snapshots.Count)
        {
            yield return Invariant($"A snapshot gives only {(double)ratios.Values.Length / snapshots.Count:0.#} risk ")
                + "ratios on average, too few for a distribution of its own. "
                + "Rely on the pooled figures and odds ratios.";
        }

        if (ratios.Median <= 1)
        {
            yield return Invariant($"The median risk ratio is {ratios.Median:0.00}, ")
                + "so with these options the paper's ranking does no better than chance. "
                + "Compare other settings with 'forewarn sweep'.";
        }

        long withoutDegree = (long)
            snapshots.SelectMany(snapshot => snapshot.Rows).Where(row => row.Degree == 0).Sum(row => row.Rows);
        if (withoutDegree > 0)
        {
            yield return $"The odds ratios leave out {Words.Count(withoutDegree, "row")} of degree 0, "
                + "which has no logarithm.";
        }

        OddsRatio[] blank =
        [
            .. snapshots.SelectMany(snapshot => snapshot.OddsRatios).Where(ratio => ratio.Value is null),
        ];
        if (blank.Length > 0)
        {
            string causes = string.Join("; ", blank.Select(ratio => ratio.Note).Distinct());
            yield return $"No value for {Words.Count(blank.Length, "odds ratio")}: {causes}.";
        }
    }
}
