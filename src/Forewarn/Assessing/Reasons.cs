using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>Words why a node is on the list. Each phrase is a fact from the records; the learned model chooses and orders them.</summary>
internal sealed class Reasons
{
    private const int MostPhrases = 3;
    private const int FewNeighbours = 2;

    // An effect smaller than this, on a log scale, is not worth a phrase of its own.
    private const float Noticeable = 0.25f;

    private readonly IOutbreakSearch replay;
    private readonly NodeLoyalty loyalty;
    private readonly Adjacency latest;
    private readonly Adjacency previous;
    private readonly string neighbour;
    private readonly string period;
    private readonly string lastPeriod;
    private readonly string origin;
    private readonly string[] bySteps;
    private readonly bool undirected;

    public Reasons(
        History history,
        ForecastOptions options,
        int indexCases,
        IOutbreakSearch replay,
        NodeLoyalty loyalty
    )
    {
        (this.replay, this.loyalty, undirected) = (replay, loyalty, history.IsUndirected);
        (latest, previous) = (history.Latest.Side(options.LoyaltyOn), history.Snapshots[^2].Side(options.LoyaltyOn));
        neighbour =
            undirected ? "partner"
            : options.LoyaltyOn == LinkDirection.In ? "supplier"
            : "customer";
        period = history.Window.ToString() switch
        {
            "1y" => "year",
            "1mo" => "month",
            "1w" => "week",
            _ => "window",
        };
        lastPeriod = period == "window" ? "in the last window" : $"last {period}";
        origin = indexCases > 1 ? "an index case" : "the index case";
        bySteps =
        [
            .. Enumerable
                .Range(0, options.Outbreak.Steps + 1)
                .Select(steps =>
                    steps == 0
                        ? $"not reached from {origin} {lastPeriod}"
                        : $"{Words.Count(steps, "step")} from {origin} {lastPeriod}"
                ),
        ];
    }

    /// <summary>For the paper's method and the baselines, which know only the replay, the degree and the loyalty.</summary>
    public string FromReplay(int node) =>
        $"{bySteps[replay.Step(node)]}; {Neighbours(latest.Degree(node), previous.Degree(node), loyalty.Kept(node), neighbour)}";

    /// <summary>The themes that raise the risk most, and after them the one that lowers it most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string FromModel(int node, RiskDrivers drivers)
    {
        // The strongest first. Four themes are sorted quickest by insertion.
        var themes = new RiskTheme[RiskDrivers.ThemeCount];
        for (int i = 0; i < themes.Length; i++)
        {
            int place = i;
            for (; place > 0 && drivers.Effect(node, themes[place - 1]) < drivers.Effect(node, (RiskTheme)i); place--)
            {
                themes[place] = themes[place - 1];
            }

            themes[place] = (RiskTheme)i;
        }

        var phrases = new string[MostPhrases + 1];
        int count = 0;
        foreach (RiskTheme theme in themes)
        {
            // A route in the replay is what a reader looks for first, so it is never left out.
            bool wanted =
                drivers.Effect(node, theme) > Noticeable || (theme == RiskTheme.Route && replay.Step(node) > 0);
            if (wanted && (count < MostPhrases || theme == RiskTheme.Route))
            {
                phrases[Math.Min(count, MostPhrases - 1)] = Phrase(node, theme, drivers, raises: true);
                count = Math.Min(count + 1, MostPhrases);
            }
        }

        RiskTheme weakest = themes[^1] == RiskTheme.Route && replay.Step(node) > 0 ? themes[^2] : themes[^1];
        if (count == 0 || drivers.Effect(node, weakest) < -Noticeable)
        {
            string phrase = Phrase(node, weakest, drivers, raises: drivers.Effect(node, weakest) > -Noticeable);
            phrases[count] = count > 0 ? "but " + phrase : phrase;
            count++;
        }

        return string.Join("; ", phrases, 0, count);
    }

    private string Phrase(int node, RiskTheme theme, RiskDrivers drivers, bool raises)
    {
        KnownPast known = drivers.Expectations.Known;
        NodeActivity activity = known.Incoming[node];
        bool hasReceived = undirected || (known.Roles[node] & Snapshot.TargetRole) != 0;
        string noun = undirected ? "partner" : "supplier";
        return theme switch
        {
            RiskTheme.Route when replay.Step(node) > 0 => bySteps[replay.Step(node)],
            RiskTheme.Route => drivers.HasKnownRoute(node)
                ? $"reachable from {origin} {(raises ? "" : "only ")}along older links"
                : $"no likely route from {origin}",
            RiskTheme.Circle => drivers.SharesCircle(node)
                ? $"closely connected to {origin}"
                : $"only loosely connected to {origin}",
            RiskTheme.Neighbours when !hasReceived => "known only as a source so far",
            RiskTheme.Neighbours when raises && activity.Degree == 0 => $"had {noun}s in earlier {period}s",
            RiskTheme.Neighbours when raises || activity.Degree == 0 => Neighbours(
                activity.Degree,
                activity.PreviousDegree,
                activity.Kept,
                noun
            ),
            RiskTheme.Neighbours => activity.Degree <= FewNeighbours
                ? $"only {Words.Count(activity.Degree, noun)} {lastPeriod}"
                : $"its {noun}s are at low risk",
            _ when activity.Gap < 0.25 => undirected ? "had a contact recently" : "received recently",
            _ when activity.Gap < 1 => undirected
                ? $"last contact earlier in the {period}"
                : $"last received earlier in the {period}",
            _ when raises && known.Outgoing[node].Degree > 0 => $"active as a source {lastPeriod}",
            _ when raises && hasReceived && activity.Gap < NodeActivity.LongestGap =>
                $"{(undirected ? "had a contact" : "received")} within the last {Words.Count((int)activity.Gap + 1, period)}",
            _ => $"{(undirected ? "no contact" : "received nothing")} for {Words.Count((int)activity.Gap, period)}",
        };
    }

    private string Neighbours(int now, int before, int kept, string noun) =>
        now == 0 ? $"no {noun} {lastPeriod}"
        : before == 0 ? $"{Words.Count(now, "new " + noun)} {lastPeriod}"
        : now == kept ? $"kept {Words.Whole(kept)} of {Words.Count(before, noun)}"
        : $"kept {Words.Whole(kept)} of {Words.Count(before, noun)} and added {Words.Whole(now - kept)}";
}
