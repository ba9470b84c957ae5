namespace Forewarn;

/// <summary>The outbreaks on one snapshot, against which methods fitted on the snapshots before it are scored.</summary>
internal sealed class ScoringRound
{
    private const int UsualTop = 100;

    /// <param name="fitter">Holds the history and the options.</param>
    /// <param name="past">The number of snapshots before the scored one.</param>
    /// <param name="sample">The most index cases.</param>
    /// <param name="highRisk">The definition behind ν.</param>
    public ScoringRound(ForecastFitter fitter, int past, int sample, HighRisk highRisk)
    {
        var (history, options) = (fitter.History, fitter.Options);
        History before = history.Take(past);
        (Fitter, Past, HighRisk) = (fitter, past, highRisk);
        IndexCases = (options with { Sample = sample }).SampleIndexCases(history, past - 1);
        bool[] ranked = options.Focus.Select(before),
            counted = options.Focus.Select(history.Take(past + 1));
        List<int> known = [],
            unknown = [];
        for (int node = 0; node < ranked.Length; node++)
        {
            (
                ranked[node] ? known
                : counted[node] && !before.IsKnown(node) ? unknown
                : null
            )?.Add(node);
        }

        (Known, Unknown) = ([.. known], [.. unknown]);
        Top = Math.Clamp(Known.Length / 4, 1, UsualTop);
        Checked = CheckedCounts(history.KnownNodeCount);
    }

    public ForecastFitter Fitter { get; }

    public int Past { get; }

    public HighRisk HighRisk { get; }

    public int[] IndexCases { get; }

    /// <summary>The nodes in focus that were known beforehand: those that a method ranks.</summary>
    public int[] Known { get; }

    /// <summary>The nodes in focus that first appear in the scored snapshot.</summary>
    public int[] Unknown { get; }

    /// <summary>The length of list that a track record speaks of. In a small network a hundred would be nearly everyone.</summary>
    public int Top { get; }

    /// <summary>Round numbers of nodes checked, at which the share of infections caught is taken.</summary>
    public int[] Checked { get; }

    public Snapshot Replayed => Fitter.History.Snapshots[Past - 1];

    public Snapshot Scored => Fitter.History.Snapshots[Past];

    public string Stage => Invariant($"Scoring forecasts for snapshot {Past + 1}");

    /// <summary>Fits and scores each method. <paramref name="warn"/> hears of a fallback.</summary>
    public ScoreSheet[] Score(IReadOnlyList<IForecastMethod> methods, Action<string> warn, bool byNodeOnly = false)
    {
        var fitted = new List<(ScoreSheet Sheet, IForecast Forecast)>();
        foreach (IForecastMethod method in methods)
        {
            fitted.Add((new ScoreSheet(method, this), Fitter.Fit(method, Past, out string? whyNot)));
            if (whyNot is not null)
            {
                warn(whyNot);
            }
        }

        var byClass = fitted.ToLookup(entry => entry.Forecast is IClassForecast && !byNodeOnly);
        if (byClass[true].Any())
        {
            new ClassScorer(this).Score([
                .. byClass[true].Select(entry => (entry.Sheet, (IClassForecast)entry.Forecast)),
            ]);
        }

        if (byClass[false].Any())
        {
            NodeScorer.Score(this, [.. byClass[false]]);
        }

        return [.. fitted.Select(entry => entry.Sheet)];
    }

    private static int[] CheckedCounts(int nodes) =>
        [
            .. (
                from power in Enumerable.Range(0, 9)
                from step in (int[])[10, 15, 20, 30, 50, 70]
                select (int)(step * Math.Pow(10, power) / 10)
            )
                .Distinct()
                .Where(count => count < nodes),
            nodes,
        ];
}
