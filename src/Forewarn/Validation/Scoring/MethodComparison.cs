namespace Forewarn;

/// <summary>
/// Methods scored on the same outbreaks, on each snapshot from the fourth on, each fitted only on the snapshots before.
/// </summary>
public sealed class MethodComparison
{
    internal MethodComparison(ForecastFitter fitter, IReadOnlyList<IForecastMethod> methods, HighRisk highRisk)
    {
        fitter.Options.Check();
        fitter.History.Require(LoyaltyValidation.SnapshotsNeeded, "Validation");
        if (methods.Count == 0 || methods.DistinctBy(method => method.Name).Count() < methods.Count)
        {
            throw new ForewarnException($"{Setting.Methods} needs at least one method, and each only once.");
        }

        var scores = new List<MethodScore>();
        var fallbacks = new List<(int Snapshot, string Why)>();
        for (int past = LoyaltyForecast.SnapshotsNeeded; past < fitter.History.Snapshots.Count; past++)
        {
            var round = new ScoringRound(fitter, past, fitter.Options.Sample, highRisk);
            scores.AddRange(
                round.Score(methods, why => fallbacks.Add((past + 1, why))).Select(sheet => new MethodScore(sheet))
            );
        }

        Methods = [.. methods.Select(method => method.Name)];
        Scores = scores;
        Warnings =
            fallbacks.Count == 0
                ? []
                :
                [
                    "The history was too thin for the method 'learned' before "
                        + $"{Words.Count(fallbacks.Count, "snapshot")}, where its scores are those of the paper's "
                        + Invariant($"method. Before snapshot {fallbacks[^1].Snapshot}, {fallbacks[^1].Why}."),
                ];
    }

    /// <summary>By snapshot, then in the order of the methods.</summary>
    public IReadOnlyList<MethodScore> Scores { get; }

    /// <summary>What the reader of these scores should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<string> Methods { get; }

    /// <summary>The first method against each of the others, on every score.</summary>
    internal IReadOnlyList<ScoreDifference> Differences =>
        field ??= [
            .. from other in Methods.Skip(1)
            from kind in ScoreKind.All
            from difference in ScoreDifference.Between(SheetsOf(Methods[0]), SheetsOf(other), kind)
            select difference,
        ];

    /// <summary>
    /// Scores the methods, which may include your own. When none are given, the four built-in ones are.
    /// </summary>
    /// <exception cref="ForewarnException">
    /// There are fewer than four snapshots, or an option is out of range.
    /// </exception>
    public static MethodComparison Run(
        History history,
        IEnumerable<IForecastMethod>? methods = null,
        ForecastOptions? options = null,
        HighRisk? highRisk = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = new Work(options?.Outbreak.Threads, progress, cancellationToken);
        var fitter = new ForecastFitter(history, options ?? new(), work);
        return new MethodComparison(fitter, [.. methods ?? ForecastMethods.All], highRisk ?? HighRisk.TopQuarter);
    }

    /// <summary>The mean over snapshots of a method's score as the table gives it.</summary>
    internal double? Mean(string method, ScoreKind kind) =>
        Scores.Where(score => score.Method == method).Average(score => score.Of(kind));

    /// <summary>Pooled over snapshots. Empty for a method that only ranks.</summary>
    internal CalibrationBin[] Calibration(string method) => CalibrationBin.Of(SheetsOf(method));

    /// <summary>
    /// The mean share of an outbreak's infections that lie among the first so many of the list, pooled
    /// over snapshots. It stops short of 1 by the share of the infected who were unknown.
    /// </summary>
    internal (int Checked, double? Caught)[] Capture(string method)
    {
        ScoreSheet[] sheets = SheetsOf(method);
        double outbreaks = sheets.Sum(sheet => sheet.Spreading);
        double? Caught(int point) => PairPotentials.Share(sheets.Sum(sheet => sheet.Caught(point)), outbreaks);
        return [.. sheets[0].Round.Checked.Select((count, point) => (count, Caught(point)))];
    }

    private ScoreSheet[] SheetsOf(string method) =>
        [.. Scores.Where(score => score.Method == method).Select(score => score.Sheet)];
}
