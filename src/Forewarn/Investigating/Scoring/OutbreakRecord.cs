namespace Forewarn;

/// <summary>
/// What the investigation of a week ago said of the cases found since. It is made again from what was known then, with
/// the same settings, so it is the list and the forecast that the team really had.
/// </summary>
/// <param name="Then">The day of that list.</param>
/// <param name="NewCases">The cases found since.</param>
/// <param name="Top">How many of the first on the list are looked at.</param>
/// <param name="InTopByChance">The new cases that a list in random order would have among those.</param>
/// <param name="Lists">The investigation's list first, and then those of the simple rules.</param>
/// <param name="Forecast">By step from then on, the cases that it expected.</param>
internal sealed record OutbreakRecord(
    Moment Then,
    int NewCases,
    int Top,
    double InTopByChance,
    (string Method, ListScore Score)[] Lists,
    Interval[] Forecast
)
{
    public const int StepsBack = 7;

    private const int FewestEarlierCases = 5;
    private const int FewestNewCases = 3;
    private const int LongestTop = 100;
    private const int NodesForEachInTop = 10;

    public int InTop => Lists[0].Score.InTop;

    /// <summary>The investigation of a week ago. Null until there are enough cases, both before that week and in it.</summary>
    public static (OutbreakFacts Facts, InvestigationOptions Options)? Earlier(
        Population population,
        OutbreakFacts facts,
        InvestigationOptions options,
        StepClock clock
    )
    {
        Moment then = clock.At(clock.Today - StepsBack);
        OutbreakFacts earlier = KnownFacts.By(facts, population, then);
        int earlierCases = CasesOf(earlier).Count;
        int newCases = CasesOf(KnownFacts.By(facts, population, options.Today)).Count - earlierCases;
        if (earlierCases < FewestEarlierCases || newCases < FewestNewCases)
        {
            return null;
        }

        options = options with { Today = then, Horizon = Math.Max(options.Horizon, StepsBack * clock.Length) };
        return (StockedCases.Reconcile(earlier, population.Nodes, options.Lookback, []), options);
    }

    /// <summary>Null when none of the new cases was on the list.</summary>
    public static OutbreakRecord? Score(EarlierAnswer earlier, OutbreakFacts known)
    {
        HashSet<int> newCases = [.. CasesOf(known).Except(earlier.Cases)];
        int[] listed = earlier.Listed;
        int onList = listed.Count(newCases.Contains);
        if (onList == 0)
        {
            return null;
        }

        int top = Math.Clamp(listed.Length / NodesForEachInTop, 1, LongestTop);
        (string, ListScore)[] lists =
        [
            .. earlier.Lists.Select(list => (list.Method, ListScore.Of(list.Scores, listed, newCases, top))),
        ];
        double byChance = (double)top * onList / listed.Length;
        return new OutbreakRecord(earlier.Then, newCases.Count, top, byChance, lists, earlier.Forecast);
    }

    private static HashSet<int> CasesOf(OutbreakFacts facts) =>
        [.. facts.Results.Where(result => result.IsPositive).Select(result => result.Node)];
}
