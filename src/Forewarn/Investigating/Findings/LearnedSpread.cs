namespace Forewarn;

/// <summary>What the cases so far say about how the disease spreads.</summary>
internal sealed class LearnedSpread
{
    /// <summary>
    /// A route brought most of the cases above this share. Two routes both count above the rest of it.
    /// </summary>
    private const double ShareThatIsMost = 0.75;

    public LearnedSpread(OutbreakModel model, TypicalStrengths typical)
    {
        Strengths[] strengths = Array.ConvertAll(typical.Sample, draw => draw.Strengths);
        if (model.Prior.LearnsContactHazard)
        {
            Transmission = Interval.Of(strengths.Select(each => -double.ExpM1(-each.ContactHazard)));
        }

        if (model.Local is LocalRoute local)
        {
            ReachKm = Interval.Of(strengths.Select(each => DistanceKernel.Reaches[each.Reach]));
            LocalRatePerDay = Interval.Of(strengths.Select(each => each.LocalRate * model.Clock.StepsPerDay));
            Susceptibility =
            [
                .. local.TypeNames.Select((name, type) => (name, RelativeSusceptibility(strengths, type))),
            ];
        }

        ChanceOfFading = 1 - typical.FadingShares[0];
        HalfLifeInDays = Interval.Of(strengths.Select(each => Infectiousness.HalfLivesInDays[each.Fading]));

        List<int[]> counts =
        [
            .. typical.Sample.Select(draw => CountRoutes(model, draw)).Where(count => count.Sum() > 0),
        ];
        ChanceOfBoth = counts.Select(count => IsShared(count) ? 1.0 : 0).DefaultIfEmpty().Average();
        Routes = counts.Count == 0 ? [] : [.. Enum.GetValues<RouteKind>().Select(kind => ShareOf(kind, counts))];
    }

    /// <summary>
    /// The chance for each contact or unit of weight. Null when it was given, or there are no contacts.
    /// </summary>
    public Interval? Transmission { get; }

    /// <summary>The distance at which local spread has halved. Null without places.</summary>
    public Interval? ReachKm { get; }

    public Interval? LocalRatePerDay { get; }

    /// <summary>Each type's susceptibility to local spread, against the mean of the types.</summary>
    public (string Type, Interval Multiple)[] Susceptibility { get; } = [];

    public double ChanceOfFading { get; }

    /// <summary>It is infinite in the draws in which cases do not fade.</summary>
    public Interval HalfLifeInDays { get; }

    /// <summary>
    /// How the cases were infected, apart from the source. Empty when a lone case is surely the source.
    /// </summary>
    public RouteShare[] Routes { get; }

    /// <summary>The chance that contacts and local spread each brought a fair share of the cases.</summary>
    public double ChanceOfBoth { get; }

    private static bool IsShared(int[] counts) =>
        Math.Min(counts[(int)RouteKind.Contacts], counts[(int)RouteKind.Local]) >= (1 - ShareThatIsMost) * counts.Sum();

    private static Interval RelativeSusceptibility(Strengths[] strengths, int type) =>
        Interval.Of(strengths.Select(each => each.Susceptibility[type] / each.Susceptibility.Average()));

    private static RouteShare ShareOf(RouteKind kind, List<int[]> counts)
    {
        double[] shares = [.. counts.Select(count => (double)count[(int)kind] / count.Sum())];
        return new RouteShare(kind, Interval.Of(shares), shares.Average(share => share > ShareThatIsMost ? 1.0 : 0));
    }

    private static int[] CountRoutes(OutbreakModel model, OutbreakDraw draw)
    {
        var counts = new int[Enum.GetValues<RouteKind>().Length];
        foreach (Transmission infection in draw.Infections)
        {
            if (model.Evidence.IsCase(infection.Receiver) && infection != draw.Source)
            {
                RouteKind kind = infection.Route switch
                {
                    Route.Local => RouteKind.Local,
                    Route.Introduction => RouteKind.Unknown,
                    _ => RouteKind.Contacts,
                };
                counts[(int)kind]++;
            }
        }

        return counts;
    }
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
