namespace Forewarn;

/// <summary>Tries a method on the latest snapshot, fitted only on the earlier ones, and words the result.</summary>
internal sealed class TrackRecorder
{
    // A method that is scored node by node gets as many outbreaks as this many passes over a link allow.
    private const double LinkBudget = 2e7;
    private const int FewestOutbreaks = 32;
    private const int MostOutbreaks = 512;

    private const double LargestShift = 2;
    private const double LargestCalibrationError = 0.1;

    public TrackRecorder(ForecastFitter fitter, IForecastMethod method)
    {
        History history = fitter.History;
        WarnOfShift(history);
        if (history.Snapshots.Count < LoyaltyValidation.SnapshotsNeeded)
        {
            Trust =
                "No track record exists: the three snapshots are all needed to fit, "
                + $"and none is left to test on. A longer history or a shorter {Setting.Window} would give one.";
            return;
        }

        double affordable = LinkBudget / (history.Latest.LinkCount + history.Latest.NodeCount);
        int outbreaks = method.Traits.IsScoredByClass
            ? MostOutbreaks
            : (int)Math.Clamp(affordable, FewestOutbreaks, MostOutbreaks);
        int sample = Math.Min(outbreaks, fitter.Options.Sample);
        var round = new ScoringRound(fitter, history.Snapshots.Count - 1, sample, HighRisk.TopQuarter);
        string? untested = null;
        ScoreSheet[] sheets = [];
        try
        {
            sheets = round.Score(
                [.. new[] { method, ForecastMethods.Replay, ForecastMethods.Degree }.Distinct()],
                why => untested = "without the latest snapshot there is too little to learn from"
            );
        }
        catch (ForewarnException)
        {
            // Whatever is wrong with the options comes up again in the forecast itself.
            untested = "without the latest snapshot the method cannot be fitted";
        }

        untested ??= ScoreKind.AveragePrecision.MeanOf(sheets[0]) is null
            ? "no outbreak in the latest snapshot reaches a node that was known before it"
            : null;
        Record = untested is null ? Summarise(sheets) : null;
        Trust = Record?.Summary ?? $"No track record exists: {untested}.";
    }

    public TrackRecord? Record { get; }

    /// <summary>The record's summary, or why there is none.</summary>
    public string Trust { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Says so when a baseline did as well.</summary>
    public List<string> BaselineWarnings { get; } = [];

    private TrackRecord Summarise(ScoreSheet[] sheets)
    {
        ScoringRound round = sheets[0].Round;
        var own = new MethodScore(sheets[0]);
        MethodRecord[] records = Array.ConvertAll(sheets, sheet => new MethodRecord(
            sheet.Method.Name,
            sheet.Scores.Average(score => score.InfectedInTop),
            ScoreKind.AveragePrecision.MeanOf(sheet)!.Value
        ));
        double atRandom = round.Top * own.Prevalence!.Value;
        double unknown = own.UnknownShare!.Value;
        MethodRecord best = records.Skip(1).MaxBy(record => record.AveragePrecision)!;
        if (best.AveragePrecision >= records[0].AveragePrecision)
        {
            BaselineWarnings.Add(
                $"On the latest snapshot the method '{own.Method}' did no better than the baseline '{best.Method}' "
                    + Invariant($"(average precision {records[0].AveragePrecision:0.000} ")
                    + Invariant($"against {best.AveragePrecision:0.000}). ")
                    + $"Compare its list with that of {Setting.Method} {best.Method}, and run 'forewarn validate'."
            );
        }

        if (own.CalibrationError > LargestCalibrationError)
        {
            Warnings.Add(
                Invariant($"On the latest snapshot the risks were off by {100 * own.CalibrationError:0} ")
                    + "percentage points on average. Use them to order the list, and not as probabilities."
            );
        }

        double bySimpleRule = records.Skip(1).Max(record => record.InfectedInTop);
        string summary =
            $"Tested on {round.Scored.Start} up to {round.Scored.End}, using only earlier records: "
            + $"of the top {Words.Whole(round.Top)}, {Words.Amount(records[0].InfectedInTop)} were infected on "
            + $"average in {Words.Count(own.IndexCases, "simulated outbreak")}; "
            + $"the best simple rule finds {Words.Amount(bySimpleRule)}, "
            + $"and checking at random finds {Words.Amount(atRandom)}.";
        if (unknown >= TrackRecord.UnknownShareWorthNaming)
        {
            summary += Invariant(
                $" Of the infected, {100 * unknown:0}% had never been seen before, and no list can name those."
            );
        }

        return new TrackRecord
        {
            Outbreaks = own.IndexCases,
            Top = round.Top,
            InfectedInTop = records[0].InfectedInTop,
            InfectedAtRandom = atRandom,
            UnknownShare = unknown,
            Methods = records,
            InfectedBySimpleRule = bySimpleRule,
            Summary = summary,
        };
    }

    private void WarnOfShift(History history)
    {
        double usual = Quantiles
            .Median(history.Snapshots.SkipLast(1).Select(snapshot => (double)snapshot.LinkCount))!
            .Value;
        double latest = history.Latest.LinkCount;
        if (latest > LargestShift * usual || usual > LargestShift * latest)
        {
            Warnings.Add(
                $"Activity has shifted: the latest snapshot has {Words.Count((long)latest, "link")}, "
                    + Invariant($"against a median of {usual:N0} before it, so the past is a poor guide. ")
                    + $"If its records are incomplete, leave it out with {Setting.End} {history.Latest.Start}; "
                    + $"otherwise keep fewer with {Setting.Snapshots}."
            );
        }
    }
}
