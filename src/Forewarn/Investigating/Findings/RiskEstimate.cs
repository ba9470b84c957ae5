using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Each node's chance of being infected, today and by the horizon. It is the node's share of the draws where those are
/// many, and leans on <see cref="Pressure"/> where they are few.
/// </summary>
internal sealed class RiskEstimate
{
    /// <summary>The infections among the draws at which their share and the pressure count equally.</summary>
    private const double InfectionsForHalfWeight = 20;

    private static readonly Route[] Routes = Enum.GetValues<Route>();

    private readonly OutbreakModel model;

    public RiskEstimate(Posterior posterior)
    {
        model = posterior.Model;
        Listed = Array.FindAll(model.KnownNodes, node => !model.Evidence.IsCase(node));
        Typical = new TypicalStrengths(posterior);
        Now = new double[model.NodeCount];
        LikeliestRoute = new Route[model.NodeCount];
        model.Evidence.Cases.ForEach(known => Now[known.Node] = 1);

        Tally = new InfectionTally(model.NodeCount, model.Clock.Today + 1) { Draws = posterior.Draws.Length };
        Array.ForEach(posterior.Draws, draw => Tally.Add(draw.Infections, countsRoutes: true));
        Pressure = new Pressure(model, Tally, Typical, model.Missing, posterior.ChanceUnfound);
        double[] scales = Scales(Tally, Pressure);

        // To the reader, the source's route is the one that ties it to the cases.
        Array.ForEach(posterior.Draws, draw => Tally.Reassign(draw.Source.Receiver, draw.SourceRoute));
        EstimateNow(scales);

        Ahead = [.. Now];
        OutbreakDraw[] withFutures = Array.FindAll(posterior.Draws, draw => draw.Futures.Length > 0);
        if (withFutures.Length > 0)
        {
            EstimateAhead(withFutures);
        }
    }

    /// <summary>Every known node but the cases, in order of node.</summary>
    public int[] Listed { get; }

    /// <summary>By node.</summary>
    public double[] Now { get; }

    /// <summary>By node. It is never below <see cref="Now"/>.</summary>
    public double[] Ahead { get; }

    /// <summary>
    /// By node, the likeliest way in which it is infected today, or is tied to the cases as their source.
    /// </summary>
    public Route[] LikeliestRoute { get; }

    public TypicalStrengths Typical { get; }

    public InfectionTally Tally { get; }

    public Pressure Pressure { get; }

    /// <summary>1 − exp(−pressure), by its series for the small pressures that nearly all nodes have.</summary>
    private static double ChanceOfAny(double pressure) =>
        pressure < 1e-4 ? pressure * (1 - (pressure / 2)) : 1 - Math.Exp(-pressure);

    private static double WeightOfDraws(int infections, int draws, double smooth)
    {
        double evidence = Math.Max(infections, smooth * draws);
        return evidence / (evidence + InfectionsForHalfWeight);
    }

    /// <summary>
    /// By route, the factor that makes the pressure on all listed nodes match their infections in the draws.
    /// </summary>
    private double[] Scales(InfectionTally tally, Pressure pressure) =>
        Array.ConvertAll(Routes, route => Scale(tally, pressure.By(route), route));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Scale(InfectionTally tally, float[] pressures, Route route)
    {
        double expected = 0;
        foreach (int node in Listed)
        {
            // Only those not yet infected can be. While today is estimated, that is all of them.
            expected += (1 - Now[node]) * pressures[node] / (1 + (pressures[node] / 2));
        }

        // One more on each side keeps a route that no draw took.
        double seen = tally.Nodes.Sum(node => model.Evidence.IsCase(node) ? 0.0 : tally.CountBy(node, route));
        return Math.Min(1, (seen + 1) / ((expected * tally.Draws) + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateNow(double[] scales)
    {
        Span<double> pressures = stackalloc double[Routes.Length];
        foreach (int node in Listed)
        {
            double total = 0;
            foreach (Route route in Routes)
            {
                pressures[(int)route] = scales[(int)route] * Pressure.By(route)[node];
                total += pressures[(int)route];
            }

            double smooth = GivenNegatives(node, ChanceOfAny(total));
            int infections = Tally.CountBetween(node, 0, model.Clock.Today + 1);
            double weight = WeightOfDraws(infections, Tally.Draws, smooth);
            Now[node] = (weight * infections / Tally.Draws) + ((1 - weight) * smooth);

            foreach (Route route in infections > 0 ? Routes : [])
            {
                double bySmooth = total > 0 ? smooth * pressures[(int)route] / total : 0;
                pressures[(int)route] = (weight * Tally.CountBy(node, route) / Tally.Draws) + ((1 - weight) * bySmooth);
            }

            LikeliestRoute[node] = Likeliest(pressures);
        }
    }

    /// <summary>Known and new links are one route to the reader, so they compete with the others together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>Takes all the pressure to have come before the node's tests, and none after its isolation.</summary>
    private double GivenNegatives(int node, double chance)
    {
        if (model.Evidence.Of(node) is not NodeEvidence known)
        {
            return chance;
        }

        double infected = chance * Math.Exp(-model.Evidence.CostOfResults(known, 0));
        return known.IsolatedAt <= 0 ? 0 : infected / (infected + 1 - chance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateAhead(OutbreakDraw[] draws)
    {
        int tomorrow = model.Clock.Today + 1;
        int end = model.Clock.Last + 1;
        var tally = new InfectionTally(model.NodeCount, end) { Draws = draws.Sum(draw => draw.Futures.Length) };
        foreach (OutbreakDraw draw in draws)
        {
            foreach (Transmission[] future in draw.Futures)
            {
                tally.Add(draw.Infections, countsRoutes: false);
                tally.Add(future, countsRoutes: true);
            }
        }

        double[] isAhead = [.. Enumerable.Range(0, end).Select(step => step >= tomorrow ? 1.0 : 0)];
        var pressure = new Pressure(model, tally, Typical, model.Coming, isAhead);
        double[] scales = Scales(tally, pressure);
        foreach (int node in Listed)
        {
            double total = 0;
            foreach (Route route in Routes)
            {
                total += scales[(int)route] * pressure.By(route)[node];
            }

            double smooth = model.Evidence.IsOpen(node, tomorrow) ? ChanceOfAny(total) : 0;
            int spared = tally.Draws - tally.CountBetween(node, 0, tomorrow);
            int infections = tally.CountBetween(node, tomorrow, end);
            double weight = WeightOfDraws(infections, spared, smooth);
            double ifSpared = (weight * infections / Math.Max(1, spared)) + ((1 - weight) * smooth);
            Ahead[node] = Now[node] + ((1 - Now[node]) * ifSpared);
        }
    }
}
