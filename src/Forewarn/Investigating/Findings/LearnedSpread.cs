namespace Forewarn;

/// <summary>What the cases so far say about how the disease spreads.</summary>
internal sealed class LearnedSpread
{
    /// <summary>A route brought most of the cases above this share. Two routes both count above the rest of it.</summary>
    private const double ShareThatIsMost = 0.75;

    public LearnedSpread(OutbreakModel model, Scenario[] scenarios, string?[]? types)
    {
        Interval Of(Func<Rates, double> valueOf) => Interval.Of(scenarios.Select(each => valueOf(each.Rates)));

        double stepsPerDay = model.Clock.StepsPerDay;
        Transmission = model.Priors.LearnsHazard ? Of(rates => rates.ChanceOf(1)) : null;
        if (model.Local is LocalRoute local)
        {
            ReachKm = Of(rates => rates.Kernel.ReachKm);
            LocalRatePerDay = Of(rates => rates.LocalRate * stepsPerDay);
            Interval MultipleOf(int type) => Of(rates => local.Traits.MultipleOf(type, rates.Catching));
            Susceptibility = [.. local.Traits.TypeNames.Select((name, type) => (name, MultipleOf(type)))];
        }

        LatentDays = Of(rates => rates.Course.Latent / stepsPerDay);
        HalfLifeInDays = Of(rates => rates.Course.HalfLife / stepsPerDay);
        DaysToReport = Interval.Of(scenarios.Select(each => MeanStepsToReport(model, each) / stepsPerDay));
        OnwardByType = types is null ? [] : SharesByType(model, scenarios, types);
        bool IsOnwardCase(Infection each) => model.Evidence[each.Node].IsCase && each.Route != Route.Source;
        Dictionary<RouteKind, double>[] byRoute = SharesOf(scenarios, IsOnwardCase, each => KindOf(each.Route));
        ChanceOfBoth = byRoute.Select(shares => IsShared(shares) ? 1.0 : 0).DefaultIfEmpty().Average();
        Routes = [.. Enum.GetValues<RouteKind>().Select(kind => ShareOf(kind, byRoute))];
    }

    /// <summary>The chance for each contact or unit of weight. Null when it was given, or there are no contacts.</summary>
    public Interval? Transmission { get; }

    /// <summary>The distance at which local spread has halved. Null without places.</summary>
    public Interval? ReachKm { get; }

    public Interval? LocalRatePerDay { get; }

    /// <summary>Each type's susceptibility to local spread, against the mean of the types.</summary>
    public (string Type, Interval Multiple)[] Susceptibility { get; } = [];

    /// <summary>The age at which an infection is half as infectious as it will be.</summary>
    public Interval LatentDays { get; }

    /// <summary>From infection to coming to light, on average over the cases.</summary>
    public Interval DaysToReport { get; }

    /// <summary>The share of all infections so far that each type passed on, the largest first.</summary>
    public (string Type, Interval Share)[] OnwardByType { get; }

    /// <summary>Of a case, once it is found. It is infinite where the list says when cases stop.</summary>
    public Interval HalfLifeInDays { get; }

    /// <summary>How the cases were infected, apart from the source. All are 0 when a lone case is surely the source.</summary>
    public RouteShare[] Routes { get; }

    /// <summary>The chance that contacts and local spread each brought a fair share of the cases.</summary>
    public double ChanceOfBoth { get; }

    private static RouteKind KindOf(Route route) =>
        route < Route.Local ? RouteKind.Contacts
        : route == Route.Local ? RouteKind.Local
        : RouteKind.Unknown;

    private static bool IsShared(Dictionary<RouteKind, double> shares) =>
        Math.Min(shares.GetValueOrDefault(RouteKind.Contacts), shares.GetValueOrDefault(RouteKind.Local))
        >= 1 - ShareThatIsMost;

    private static double MeanStepsToReport(OutbreakModel model, Scenario scenario) =>
        scenario
            .Infections.Where(each => model.Evidence[each.Node].IsCase)
            .Average(each => model.Evidence[each.Node].Found - each.Step);

    private static (string, Interval)[] SharesByType(OutbreakModel model, Scenario[] scenarios, string?[] types)
    {
        const int MostTypes = 30;
        string TypeOf(Infection each) => types[each.Sender] ?? "";
        Dictionary<string, double>[] byType = SharesOf(scenarios, each => each.Sender >= 0, TypeOf);
        Interval ShareOf(string type) => Interval.Of(byType.Select(shares => shares.GetValueOrDefault(type)));

        IEnumerable<string> all =
            byType.Length == 0 ? [] : model.KnownNodes.Select(node => types[node]).OfType<string>().Distinct();
        return
        [
            .. all.Select(type => (Type: type, Share: ShareOf(type)))
                .OrderByDescending(each => each.Share.Mean)
                .ThenBy(each => each.Type, StringComparer.Ordinal)
                .Take(MostTypes),
        ];
    }

    private static RouteShare ShareOf(RouteKind kind, Dictionary<RouteKind, double>[] byRoute)
    {
        double[] shares = [.. byRoute.Select(each => each.GetValueOrDefault(kind)).DefaultIfEmpty()];
        return new RouteShare(kind, Interval.Of(shares), shares.Average(share => share > ShareThatIsMost ? 1.0 : 0));
    }

    /// <summary>For each scenario with any infection that counts, the share of those under each key.</summary>
    private static Dictionary<T, double>[] SharesOf<T>(
        Scenario[] scenarios,
        Predicate<Infection> counts,
        Func<Infection, T> keyOf
    )
        where T : notnull =>
        [
            .. scenarios
                .Select(scenario => Array.FindAll(scenario.Infections, counts))
                .Where(all => all.Length > 0)
                .Select(all => all.CountBy(keyOf).ToDictionary(key => key.Key, key => (double)key.Value / all.Length)),
        ];
}

/// <summary>The routes, with contacts on record and off it as one.</summary>
internal enum RouteKind
{
    Contacts,
    Local,
    Unknown,
}

/// <summary>The share of the cases that came by one route, and the chance that it is most of them.</summary>
internal sealed record RouteShare(RouteKind Kind, Interval Share, double ChanceOfMost);
