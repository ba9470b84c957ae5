namespace Forewarn;

/// <summary>
/// The outbreaks on one snapshot, against which methods fitted on the snapshots before it are scored.
/// </summary>
internal sealed class ScoringRound
{
    private const int UsualTop = 100;

    /// <param name="fitter">Holds the history and the options.</param>
    /// <param name="past">The number of snapshots before the scored one.</param>
    /// <param name="sample">The most index cases.</param>
    /// <param name="highRisk">The definition behind ν.</param>
    public ScoringRound(ForecastFitter fitter, int past, int sample, HighRisk highRisk)
    {
        History history = fitter.History;
        ForecastOptions options = fitter.Options;
        History before = history.Take(past);
        Fitter = fitter;
        Past = past;
        HighRisk = highRisk;
        IndexCases = (options with { Sample = sample }).SampleIndexCases(history, past - 1);
        bool[] ranked = options.Focus.Select(before);
        bool[] counted = options.Focus.Select(history.Take(past + 1));
        List<int> known = [];
        List<int> unknown = [];
        for (int node = 0; node < ranked.Length; node++)
        {
            if (ranked[node])
            {
                known.Add(node);
            }
            else if (counted[node] && !before.IsKnown(node))
            {
                unknown.Add(node);
            }
        }

        Known = [.. known];
        Unknown = [.. unknown];
        Top = TopOf(Known.Length);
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

    /// <summary>
    /// The length of list that a track record speaks of. In a small network a hundred would be nearly everyone.
    /// </summary>
    public int Top { get; }

    /// <summary>Round numbers of nodes checked, at which the share of infections caught is taken.</summary>
    public int[] Checked { get; }

    public Snapshot Replayed => Fitter.History.Snapshots[Past - 1];

    public Snapshot Scored => Fitter.History.Snapshots[Past];

    public string Stage => Invariant($"Scoring forecasts for snapshot {Past + 1}");

    /// <summary>The length of list worth speaking of: a hundred, or a quarter of a small network.</summary>
    public static int TopOf(int nodes) => Math.Clamp(nodes / 4, 1, UsualTop);

    /// <summary>Fits and scores each method. <paramref name="warn"/> hears of a fallback.</summary>
    public ScoreSheet[] Score(IReadOnlyList<IForecastMethod> methods, Action<string> warn, bool byNodeOnly = false)
    {
        var sheets = new List<ScoreSheet>();
        var byClass = new List<(ScoreSheet, IClassForecast)>();
        var byNode = new List<(ScoreSheet, IForecast)>();
        foreach (IForecastMethod method in methods)
        {
            MethodFit fit = Fitter.Fit(method, Past);
            if (fit.FallbackReason is not null)
            {
                warn(fit.FallbackReason);
            }

            var sheet = new ScoreSheet(method, this);
            sheets.Add(sheet);
            if (fit.Forecast.ByClass is not null && !byNodeOnly)
            {
                byClass.Add((sheet, fit.Forecast.ByClass));
            }
            else
            {
                byNode.Add((sheet, fit.Forecast));
            }
        }

        if (byClass.Count > 0)
        {
            new ClassScorer(this).Score([.. byClass]);
        }

        if (byNode.Count > 0)
        {
            NodeScorer.Score(this, [.. byNode]);
        }

        return [.. sheets];
    }

    private static int[] CheckedCounts(int nodes)
    {
        IEnumerable<int> roundNumbers =
            from power in Enumerable.Range(0, 9)
            from tenths in (int[])[10, 15, 20, 30, 50, 70]
            select (int)(tenths * Math.Pow(10, power) / 10);
        return [.. roundNumbers.Distinct().Where(count => count < nodes), nodes];
    }
}
