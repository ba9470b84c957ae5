using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// The learned method. A node's risk is its chance of having an incoming link in the coming
/// window, times its chance of being infected if it has one. Both are learned from past windows.
/// </summary>
internal sealed class LearnedForecast(
    ExpectedNetwork network,
    Spreader onLatest,
    LinearScore infectionScore,
    Pool<InfectionFeatures> featurePool
) : IForecast
{
    private const double InfectionPenalty = 3;
    private const int FewestNodes = 20;
    private const int FewestInfections = 20;
    private const int FewestSeasonalWindows = 2;
    private const int NodesOfAllThreads = 700_000;

    /// <summary>Each thread keeps about 600 bytes for every node, so a large network gets as few as three threads.</summary>
    public static int UsualThreads(int nodes) =>
        Math.Min(Environment.ProcessorCount, Math.Max(3, NodesOfAllThreads / Math.Max(1, nodes)));

    /// <summary>Fits on consecutive knownPasts, or returns null and says why they are too thin.</summary>
    public static LearnedForecast? TryFit(
        KnownPast[] known,
        History past,
        ForecastOptions options,
        SpreaderCache spreaders,
        Pool<InfectionFeatures> featurePool,
        Work work,
        out string? whyNot
    )
    {
        KnownPast latest = known[^1];
        TrainingWindow[] training =
        [
            .. known
                .SkipLast(1)
                .Select((before, i) => new TrainingWindow(before, known[i + 1].Latest, known.Length - 2 - i)),
        ];
        TrainingWindow[] inSeason = Array.FindAll(training, window => window.Before.SameSeason is not null);
        var features = new NodeFeatures(
            latest.IsUndirected,
            NodeFeatures.AreTwoSided(latest),
            latest.SameSeason is not null && inSeason.Length >= FewestSeasonalWindows
        );
        int batches = InfectionTraining.BatchesFor(latest),
            seed = options.Outbreak.RandomSeed;
        training = [.. (features.Seasonal ? inSeason : training).TakeLast(batches)];
        if (training.Sum(window => window.Before.Known.Length) is < FewestNodes and int nodes)
        {
            whyNot = Invariant(
                $"past windows give only {Words.Count(nodes, "example")} of what a node does next, and it needs {FewestNodes}"
            );
            return null;
        }

        var nodeModel = new NodeModel(training, features, seed, work);
        KnownPast[] origins = [.. training.Select(window => window.Before), latest];
        var expectationsByOrigin = new NodeExpectations[origins.Length];
        work.For("Foreseeing nodes", origins.Length, i =>
            expectationsByOrigin[^(i + 1)] = new NodeExpectations(origins[^(i + 1)], features, nodeModel)
        );
        var linkModel = new LinkModel(training, expectationsByOrigin, seed);
        var networks = new ExpectedNetwork[origins.Length];
        work.For("Foreseeing links", origins.Length, i =>
            networks[^(i + 1)] = new ExpectedNetwork(
                expectationsByOrigin[^(i + 1)],
                linkModel.Expect(expectationsByOrigin[^(i + 1)]),
                options.Outbreak
            )
        );

        TrainingExamples[] examples = new InfectionTraining(
            past.Nodes,
            options.Focus.Select(past),
            options.Outbreak,
            featurePool
        ).Collect(training, networks, batches, spreaders.On, work);
        if (
            examples.Sum(batch => Enumerable.Range(0, batch.Count).TakeWhile(row => batch.Outcome(row) > 0).Count())
            is < FewestInfections
                and int infections
        )
        {
            whyNot = Invariant(
                $"outbreaks in past windows give only {Words.Count(infections, "infection")} of a node that was already known, and it needs {FewestInfections}"
            );
            return null;
        }

        whyNot = null;
        return new LearnedForecast(
            networks[^1],
            spreaders.On(latest.Latest),
            RidgeRegression.Logistic(examples, InfectionPenalty),
            featurePool
        );
    }

    public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks)
    {
        double[] found = new double[risks.Length];
        Predict([indexCases.ToArray()], [found]);
        found.CopyTo(risks);
    }

    /// <summary>Forecasts up to sixteen outbreaks for the price of one. <paramref name="reasons"/> is told about the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(ReadOnlySpan<int[]> outbreaks, double[][] risks, RiskDrivers? reasons = null)
    {
        InfectionFeatures infection = featurePool.Take();
        infection.Run(network, onLatest, outbreaks);
        var features = new Floats16[InfectionFeatures.FeatureCount];
        Span<float> lanes = new float[FloatRows.Lanes];
        foreach (int node in network.Known.Known)
        {
            infection.Describe(node, features);
            Floats16 logOdds = Vector512.Create(infectionScore.AtMeans);
            for (int feature = 0; feature < features.Length; feature++)
            {
                logOdds +=
                    (features[feature] - Vector512.Create(infectionScore.Means[feature]))
                    * infectionScore.Slopes[feature];
            }

            Floats16 oddsAgainst = Vector512.Exp(
                Vector512.ClampNative(-logOdds, Vector512.Create(-30f), Vector512.Create(30f))
            );
            (Vector512.Create(network.Nodes[node].Active) / (Floats16.One + oddsAgainst)).CopyTo(lanes);
            for (int lane = 0; lane < outbreaks.Length; lane++)
            {
                risks[lane][node] = lanes[lane];
            }

            reasons?.Record(node, features, infectionScore, network.Nodes[node].Active);
        }

        featurePool.Return(infection);
    }

    /// <summary>Forecasts one outbreak, and keeps what drove each risk.</summary>
    public RiskDrivers Explain(int[] indexCases, double[] risks)
    {
        var drivers = new RiskDrivers(network.Expectations);
        Predict([indexCases], [risks], drivers);
        return drivers;
    }
}
