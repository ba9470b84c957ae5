using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Each node's chance of being infected, today and by the horizon. It is the node's share of the draws where those
/// are many, and leans on <see cref="Pressure"/> where they are few.
/// </summary>
internal sealed class RiskEstimate
{
    private const double UsualHalfWeight = PressureFit.UsualInfectionsForHalfWeight;

    private readonly OutbreakModel model;
    private readonly Workspace workspace;
    private readonly InfectionTally tally;
    private readonly Dictionary<int, double> forebearChances;

    public RiskEstimate(Posterior posterior, Work work, Workspace? workspace = null)
    {
        this.workspace = workspace ?? new Workspace();
        model = posterior.Model;
        Listed = ListNodes();
        forebearChances = ForebearChances.Of(posterior);
        Now = this.workspace.Cleared<double>(model.NodeCount);
        tally = new InfectionTally(model.NodeCount, model.Clock.Today + 1, posterior.Draws.Length, this.workspace);

        if (posterior.Futures.Length == 0)
        {
            Pressure = EstimateNow(posterior);
            Ahead = Now;
        }
        else
        {
            // The longer job comes first, in case the other has to wait for a thread.
            (Coming coming, Pressure) = work.Both(() => TallyAhead(posterior), () => EstimateNow(posterior));
            Ahead = EstimateAhead(coming.Tally, coming.Pressure);
        }

        // To the reader, the source's route is the one that ties it to the cases.
        Array.ForEach(posterior.Draws, draw => tally.Reassign(draw.Source.Receiver, draw.SourceRoute));
    }

    /// <summary>Every known node but the cases, in order of node.</summary>
    public int[] Listed { get; }

    /// <summary>By node.</summary>
    public double[] Now { get; }

    /// <summary>By node. It is never below <see cref="Now"/>.</summary>
    public double[] Ahead { get; }

    public Pressure Pressure { get; }

    /// <summary>
    /// By node, the likeliest way in which it is infected today, or is tied to the cases as their source.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Route[] LikeliestRoutes()
    {
        var routes = new Route[model.NodeCount];
        Span<double> chances = stackalloc double[InfectionTally.RouteCount];
        foreach (int node in model.KnownNodes)
        {
            FillChancesByRoute(node, chances);
            routes[node] = Likeliest(chances);
        }

        return routes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillChancesByRoute(int node, Span<double> chances)
    {
        double total = Pressure.On(node, chances);
        int infections = tally.CountByAnyRoute(node);
        if (infections > 0)
        {
            double smooth = GivenNegatives(node, ChanceOfAny(total));
            double weight = WeightOfDraws(infections, tally.Draws, smooth, UsualHalfWeight);
            for (int route = 0; route < chances.Length; route++)
            {
                double bySmooth = total > 0 ? smooth * chances[route] / total : 0;
                chances[route] = double.Lerp(bySmooth, (double)tally.CountBy(node, (Route)route) / tally.Draws, weight);
            }
        }
    }

    /// <summary>1 − exp(−pressure), by its series for the small pressures that nearly all nodes have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ChanceOfAny(double pressure) =>
        pressure < 1e-3 ? pressure * (1 - (pressure / 2)) : 1 - Math.Exp(-pressure);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WeightOfDraws(int infections, int draws, double smooth, double infectionsForHalfWeight)
    {
        double evidence = double.MaxNative(infections, smooth * draws);
        return evidence / (evidence + infectionsForHalfWeight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Blend(int infections, int draws, double smooth, double infectionsForHalfWeight)
    {
        double weight = WeightOfDraws(infections, draws, smooth, infectionsForHalfWeight);
        return (weight * infections / Math.Max(1, draws)) + ((1 - weight) * smooth);
    }

    /// <summary>Known and new links are one route to the reader, so they compete with the others together.</summary>
    private static Route Likeliest(ReadOnlySpan<double> chances)
    {
        double known = chances[(int)Route.KnownLink];
        double fresh = chances[(int)Route.NewLink];
        Route likeliest = known >= fresh ? Route.KnownLink : Route.NewLink;
        double highest = known + fresh;
        foreach (Route route in (ReadOnlySpan<Route>)[Route.Local, Route.Recorded, Route.Introduction])
        {
            if (chances[(int)route] >= highest)
            {
                likeliest = route;
                highest = chances[(int)route];
            }
        }

        return likeliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ListNodes()
    {
        int[] listed = workspace.Cleared<int>(model.KnownNodes.Length - model.Evidence.Cases.Count);
        int count = 0;
        foreach (int node in model.KnownNodes)
        {
            if (!model.Evidence.IsCase(node))
            {
                listed[count] = node;
                count++;
            }
        }

        return listed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pressure EstimateNow(Posterior posterior)
    {
        foreach (OutbreakDraw draw in posterior.Draws)
        {
            tally.Add(draw.Infections, countsRoutes: true);
            tally.AddForebears(draw.Forebears);
        }

        var pressure = new Pressure(model, tally, posterior.Typical, model.Missing, posterior.ChanceUnfound, workspace);
        pressure.MatchTo(tally, Listed, infectedAlready: Now);
        Span<double> byRoute = stackalloc double[InfectionTally.RouteCount];
        foreach (int node in Listed)
        {
            Now[node] = GivenNegatives(node, ChanceOfAny(pressure.On(node, byRoute)));
        }

        var fit = new PressureFit(model, tally, pressure, Now);
        foreach (int node in Listed)
        {
            Now[node] = RiskNow(node, Now[node], UsualHalfWeight);
        }

        foreach (var (node, smooth) in fit.Risks)
        {
            Now[node] = RiskNow(node, smooth, fit.InfectionsForHalfWeight);
        }

        model.Evidence.Cases.ForEach(known => Now[known.Node] = 1);
        return pressure;
    }

    /// <summary>Pressure looks only forwards, so it says nothing about being a forebear of the cases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiskNow(int node, double smooth, double infectionsForHalfWeight)
    {
        if (!tally.Has(node))
        {
            return smooth * (1 - WeightOfDraws(0, tally.Draws, smooth, infectionsForHalfWeight));
        }

        int asForebear = tally.CountAsForebear(node);
        int otherwise = tally.CountByAnyRoute(node) - asForebear;
        double ofForebear = asForebear == 0 ? 0 : forebearChances[node];
        return ofForebear
            + ((1 - ofForebear) * Blend(otherwise, tally.Draws - asForebear, smooth, infectionsForHalfWeight));
    }

    /// <summary>Takes all the pressure to have come before the node's tests, and none after its isolation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GivenNegatives(int node, double chance)
    {
        if (model.Evidence.Of(node) is not NodeEvidence known)
        {
            return chance;
        }

        double infected = chance * Math.Exp(-model.Evidence.CostOfResults(known, 0));
        return known.IsolatedAt <= 0 ? 0 : infected / (infected + 1 - chance);
    }

    private Coming TallyAhead(Posterior posterior)
    {
        Future[] futures = posterior.Futures;
        int tomorrow = model.Clock.Today + 1;
        int end = model.Clock.Last + 1;
        var coming = new InfectionTally(model.NodeCount, end, futures.Length, new Workspace());
        foreach (Future future in futures)
        {
            coming.Add(future.Draw.Infections, countsRoutes: false);
            coming.Add(future.Infections, countsRoutes: true);
        }

        double[] isAhead = [.. Enumerable.Range(0, end).Select(step => step >= tomorrow ? 1.0 : 0)];
        return new Coming(
            coming,
            new Pressure(model, coming, posterior.Typical, model.Coming, isAhead, new Workspace())
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] EstimateAhead(InfectionTally coming, Pressure pressure)
    {
        int tomorrow = model.Clock.Today + 1;
        pressure.MatchTo(coming, Listed, infectedAlready: Now);
        double[] ahead = [.. Now];
        Span<double> byRoute = stackalloc double[InfectionTally.RouteCount];
        foreach (int node in Listed)
        {
            double smooth = model.Evidence.IsOpen(node, tomorrow) ? ChanceOfAny(pressure.On(node, byRoute)) : 0;
            int spared = coming.Draws - coming.CountBefore(node, tomorrow);
            ahead[node] += (1 - Now[node]) * Blend(coming.CountByAnyRoute(node), spared, smooth, UsualHalfWeight);
        }

        return ahead;
    }

    private sealed record Coming(InfectionTally Tally, Pressure Pressure);
}
