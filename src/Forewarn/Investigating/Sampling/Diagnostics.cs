namespace Forewarn;

/// <summary>How far the chains agree.</summary>
/// <param name="RHat">The largest among the number infected and the main parameters.</param>
/// <param name="EffectiveSize">The least among them.</param>
/// <param name="RiskError">The largest standard error among the leading risks.</param>
/// <param name="TotalError">That of the number infected, relative to it.</param>
/// <param name="SourceError">That of the probability of the likeliest source.</param>
internal sealed record Diagnostics(
    double RHat,
    double EffectiveSize,
    double RiskError,
    double TotalError,
    double SourceError
)
{
    public const int LeadingNodes = 20;
    public const double LargestRHat = 1.05;

    private const double FewestEffective = 100;
    private const double LargestRiskError = 0.03;
    private const double LargestSourceError = 0.05;

    // Sampling goes on to these, so that what has just passed is not at the edge.
    private const double WantedEffective = 120;
    private const double WantedRiskError = 0.02;

    public bool IsSettled => RHat <= LargestRHat && EffectiveSize >= FewestEffective && RiskError <= LargestRiskError;

    public bool IsSourceSettled => SourceError <= LargestSourceError;

    /// <summary>The multiple of the present draws that this effort should need. It is enough at 1 or less.</summary>
    public double Shortfall(double effort)
    {
        double needed = effort * Math.Max(WantedEffective / EffectiveSize, Math.Pow(RiskError / WantedRiskError, 2));
        return Math.Max(needed, Math.Min(1, effort) * (RHat - 1) / (LargestRHat - 1));
    }

    public static Diagnostics Of(OutbreakModel model, IReadOnlyList<IReadOnlyList<Draw>> chains)
    {
        Convergence[] watched = Watched(model, chains);
        double[][] totals = Trace(chains, draw => draw.Infections.Length);
        IEnumerable<Draw> draws = chains.SelectMany(chain => chain);
        int source = draws.CountBy(draw => draw.Source.Node).MaxBy(count => count.Value).Key;
        return new Diagnostics(
            RHat: watched.Max(each => each.RHat),
            EffectiveSize: watched.Min(each => each.EffectiveSize),
            RiskError: LeadingTraces(model, chains).Max(trace => (double?)Convergence.Of(trace).Error) ?? 0,
            TotalError: Convergence.Of(totals).Error / totals.Average(chain => chain.Average()),
            SourceError: Convergence.Of(Trace(chains, draw => draw.Source.Node == source ? 1 : 0)).Error
        );
    }

    /// <summary>The number infected, the main parameters, and the strength of spread today.</summary>
    public static Convergence[] Watched(OutbreakModel model, IReadOnlyList<IReadOnlyList<Draw>> chains)
    {
        IEnumerable<Func<Draw, double>> quantities =
        [
            draw => draw.Infections.Length,
            draw => draw.Scores[(int)Parameter.Transmission],
            draw => draw.Scores[(int)Parameter.Latent],
            draw =>
                Math.Log(model.Priors.LocalOnward(draw.Scores[(int)Parameter.LocalRate]))
                + (Priors.DriftSpread * draw.Scores[(int)Parameter.Drift..].Sum()),
        ];
        return [.. quantities.Select(quantity => Convergence.OfRanks(Trace(chains, quantity)))];
    }

    private static double[][] Trace(IReadOnlyList<IReadOnlyList<Draw>> chains, Func<Draw, double> quantity) =>
        [.. chains.Select(chain => chain.Select(quantity).ToArray())];

    /// <summary>For each of the leading suspects and other nodes, whether it is infected today in each draw.</summary>
    private static double[][][] LeadingTraces(OutbreakModel model, IReadOnlyList<IReadOnlyList<Draw>> chains)
    {
        var hits = new int[model.NodeCount];
        foreach (Draw draw in chains.SelectMany(chain => chain))
        {
            foreach (Infection infection in draw.Infections)
            {
                hits[infection.Node] += model.GoesOn(infection) ? 1 : 0;
            }
        }

        int[] leading =
        [
            .. model
                .KnownNodes.Where(node => hits[node] > 0 && !model.Evidence[node].IsCase)
                .OrderByDescending(node => hits[node])
                .GroupBy(node => model.Evidence[node].Standing)
                .SelectMany(nodes => nodes.Take(LeadingNodes)),
        ];
        var traceOf = new double[model.NodeCount][][];
        Array.ForEach(leading, node => traceOf[node] = Trace(chains, _ => 0));
        for (int chain = 0; chain < chains.Count; chain++)
        {
            for (int draw = 0; draw < chains[chain].Count; draw++)
            {
                foreach (Infection infection in chains[chain][draw].Infections)
                {
                    traceOf[infection.Node]?[chain][draw] = model.GoesOn(infection) ? 1 : 0;
                }
            }
        }

        return Array.ConvertAll(leading, node => traceOf[node]);
    }
}
