namespace Forewarn;

/// <summary>
/// Corrects the risks that <see cref="Pressure"/> gives the leading nodes, by a regression on their shares of the
/// draws. Pressure overlooks that senders are infected together, and that few cases speak against a busy seller's
/// being infected. What the regression then leaves unexplained says how far to lean on it.
/// </summary>
internal sealed class PressureFit
{
    /// <summary>The infections among the draws at which their share and plain pressure count equally.</summary>
    public const double UsualInfectionsForHalfWeight = 20;

    private const double MostInfectionsForHalfWeight = 600;
    private const int MostNodes = 1500;
    private const int FewestNodes = 60;
    private const int FeatureCount = 7;
    private const double Penalty = 1;

    private readonly OutbreakModel model;
    private readonly InfectionTally tally;
    private readonly Pressure pressure;

    /// <summary>The rough risks are by node, and are those of being infected without being a case's forebear.</summary>
    public PressureFit(OutbreakModel model, InfectionTally tally, Pressure pressure, double[] roughRisks)
    {
        this.model = model;
        this.tally = tally;
        this.pressure = pressure;
        int[] nodes = LeadingNodes(roughRisks);
        if (nodes.Length < FewestNodes)
        {
            return;
        }

        var examples = new TrainingExamples(FeatureCount, nodes.Length);
        foreach (int node in nodes)
        {
            int forebear = tally.CountAsForebear(node);
            float draws = Math.Max(1, tally.Draws - forebear);
            float share = (tally.CountByAnyRoute(node) - forebear) / draws;
            Describe(node, examples.Add(share, draws / (float)OutbreakDraw.ForEachIndependent));
        }

        LinearScore score = RidgeRegression.Logistic([examples], Penalty);
        double[] fitted =
        [
            .. nodes.Select((_, row) => (double)LinearScore.Probability(score.Of(examples.Features(row)))),
        ];
        Risks = nodes.Zip(fitted).ToDictionary();
        InfectionsForHalfWeight = Math.Clamp(
            OutbreakDraw.ForEachIndependent / UnexplainedVariance(examples, fitted),
            UsualInfectionsForHalfWeight,
            MostInfectionsForHalfWeight
        );
    }

    /// <summary>By node. It is empty when too few nodes are at risk for a regression.</summary>
    public Dictionary<int, double> Risks { get; } = [];

    /// <summary>The infections among the draws at which their share and a corrected risk count equally.</summary>
    public double InfectionsForHalfWeight { get; } = UsualInfectionsForHalfWeight;

    /// <summary>Of the true log-odds around the fitted ones: that of the shares, less what sampling adds.</summary>
    private static double UnexplainedVariance(TrainingExamples examples, double[] fitted)
    {
        double excess = 0;
        double information = 0;
        for (int row = 0; row < fitted.Length; row++)
        {
            double spread = fitted[row] * (1 - fitted[row]);
            double error = examples.Outcome(row) - fitted[row];
            excess += (examples.Weight(row) * error * error) - spread;
            information += examples.Weight(row) * spread * spread;
        }

        return Math.Max(double.Epsilon, excess / information);
    }

    /// <summary>Tested nodes are left out, since their own results bear on their shares.</summary>
    private int[] LeadingNodes(double[] roughRisks)
    {
        double least = 1.0 / tally.Draws;
        int[] atRisk = Array.FindAll(model.KnownNodes, node =>
            roughRisks[node] >= least && model.Evidence.Of(node) is null
        );
        return [.. atRisk.OrderByDescending(node => roughRisks[node]).Take(MostNodes)];
    }

    private void Describe(int node, Span<float> features)
    {
        Span<double> byRoute = stackalloc double[InfectionTally.RouteCount];
        double total = pressure.On(node, byRoute);
        double unrecorded = model.Missing?.RateFrom(node) * model.Missing?.Weights.Sum(0, model.Clock.Today + 1) ?? 0;
        float logPressure = (float)Math.Log(total);
        float logOnward = (float)Math.Log(1 + unrecorded + model.Recorded.SentBy(node).Length);
        features[0] = logPressure;
        features[1] = logPressure * logPressure;
        features[2] = logOnward;
        features[3] = logOnward * logOnward;
        features[4] = (float)(byRoute[(int)Route.Recorded] / total);
        features[5] = (float)(byRoute[(int)Route.Local] / total);
        features[6] = (float)pressure.ConcentrationOn(node);
    }
}
