namespace Forewarn;

/// <summary>The cases to be confirmed after today in a group of nodes, cumulative.</summary>
/// <param name="Group">"all", a type or a region.</param>
/// <param name="Sorted">For each step after today, the number in every future, in order.</param>
internal sealed record GroupForecast(string Group, double[][] Sorted)
{
    public Interval At(int stepsAhead) => stepsAhead == 0 ? default : Interval.Of(Sorted[stepsAhead - 1]);
}

/// <summary>The counts that the futures give: the infected so far on every step, and the cases to come.</summary>
internal sealed class CaseForecast
{
    /// <summary>Of a column with more values, such as parishes, only those with the most cases to come are forecast.</summary>
    private const int MostGroups = 100;

    private readonly StepClock clock;

    public CaseForecast(OutbreakModel model, Future[] futures, NodeAttributes attributes)
    {
        clock = model.Clock;
        IEnumerable<int> StepsOf(Future future) => future.Fates.Select(fate => (int)fate.Infection.Step);
        bool IsHidden(Infection each) => !model.Evidence[each.Node].IsCase && model.GoesOn(each);
        bool IsConfirmedAhead(Fate fate) => fate.Confirmed > clock.Today && fate.Confirmed <= clock.Last;

        Infected = Array.ConvertAll(Cumulative([.. futures.Select(StepsOf)], first: 0), Interval.Of);
        Hidden = Interval.Of(futures.Select(future => (double)future.Scenario.Infections.Count(IsHidden)));
        Fate[][] confirmed = Array.ConvertAll(futures, future => Array.FindAll(future.Fates, IsConfirmedAhead));
        All = ForecastOf("all", confirmed);
        ByType = ByGroup(model, confirmed, attributes.Types);
        ByRegion = ByGroup(model, confirmed, attributes.Regions);
    }

    /// <summary>By step, the nodes infected so far, found or not.</summary>
    public Interval[] Infected { get; }

    /// <summary>Those that are infected and standing today, but not confirmed.</summary>
    public Interval Hidden { get; }

    public GroupForecast All { get; }

    public GroupForecast[] ByType { get; }

    public GroupForecast[] ByRegion { get; }

    /// <summary>By the horizon.</summary>
    public Interval ConfirmedAhead => All.At(clock.Last - clock.Today);

    private GroupForecast[] ByGroup(OutbreakModel model, Fate[][] confirmed, string?[]? groups)
    {
        if (groups is null)
        {
            return [];
        }

        var byGroup = Array.ConvertAll(confirmed, fates => fates.ToLookup(fate => groups[fate.Node]));
        var totals = confirmed.SelectMany(fates => fates).CountBy(fate => groups[fate.Node] ?? "").ToDictionary();
        return
        [
            .. model
                .KnownNodes.Select(node => groups[node])
                .OfType<string>()
                .Distinct()
                .OrderByDescending(group => totals.GetValueOrDefault(group))
                .ThenBy(group => group, StringComparer.Ordinal)
                .Take(MostGroups)
                .Select(group => ForecastOf(group, Array.ConvertAll(byGroup, lookup => lookup[group]))),
        ];
    }

    private GroupForecast ForecastOf(string group, IEnumerable<Fate>[] confirmed) =>
        new(group, Cumulative([.. confirmed.Select(fates => fates.Select(fate => fate.Confirmed))], clock.Today + 1));

    /// <summary>For each step from the first on, the events so far in every future, in order.</summary>
    private double[][] Cumulative(IEnumerable<int>[] stepsByFuture, int first)
    {
        double[][] counts =
        [
            .. Enumerable.Range(0, clock.Last + 1 - first).Select(_ => new double[stepsByFuture.Length]),
        ];
        foreach (var (future, steps) in stepsByFuture.Index())
        {
            foreach (int step in steps)
            {
                counts[step - first][future]++;
            }

            for (int step = 1; step < counts.Length; step++)
            {
                counts[step][future] += counts[step - 1][future];
            }
        }

        Array.ForEach(counts, Array.Sort);
        return counts;
    }
}
