namespace Forewarn;

/// <summary>What the list of a week ago, made from what was known then, said of the cases found since.</summary>
/// <param name="Then">The day of that list.</param>
/// <param name="NewCases">The cases found since.</param>
/// <param name="Top">How many of the first on the list are looked at.</param>
/// <param name="InTop">The new cases among those.</param>
/// <param name="InTopByChance">What a list in random order would hold.</param>
/// <param name="AveragePrecision">Of the whole list.</param>
internal sealed record OutbreakRecord(
    Moment Then,
    int NewCases,
    int Top,
    int InTop,
    double InTopByChance,
    double AveragePrecision
)
{
    private const int StepsBack = 7;
    private const int FewestEarlierCases = 5;
    private const int FewestNewCases = 3;
    private const int LongestTop = 100;
    private const int NodesForEachInTop = 10;
    private const double ShareOfEffort = 0.3;

    /// <summary>Null until there are enough cases, both before that week and in it.</summary>
    public static OutbreakRecord? Measure(
        Population population,
        IReadOnlyList<TestResult> results,
        InvestigationOptions options,
        StepClock clock,
        Work work
    )
    {
        Moment then = clock.At(clock.Today - StepsBack);
        TestResult[] earlier =
        [
            .. CaseChecks.KnownBy(results, then).Where(result => population.IsKnown(result.Node, then)),
        ];
        HashSet<int> earlierCases = [.. earlier.Where(result => result.IsPositive).Select(result => result.Node)];
        HashSet<int> newCases =
        [
            .. results.Where(result => result.IsPositive).Select(result => result.Node).Except(earlierCases),
        ];
        if (earlierCases.Count < FewestEarlierCases || newCases.Count < FewestNewCases)
        {
            return null;
        }

        options = options with
        {
            Today = then,
            Horizon = StepsBack * clock.Length,
            Effort = options.Effort.Times(ShareOfEffort),
        };
        var inference = new Inference(population, earlier, options, work);
        double[] risks = inference.Risks.Ahead;
        int[] listed = inference.Risks.Listed;
        if (Forewarn.AveragePrecision.Of(risks, listed, newCases) is not double precision)
        {
            return null;
        }

        int top = Math.Clamp(listed.Length / NodesForEachInTop, 1, LongestTop);
        int inTop = listed.OrderByDescending(node => risks[node]).Take(top).Count(newCases.Contains);
        return new OutbreakRecord(
            then,
            newCases.Count,
            top,
            inTop,
            (double)top * listed.Count(newCases.Contains) / listed.Length,
            precision
        );
    }
}
