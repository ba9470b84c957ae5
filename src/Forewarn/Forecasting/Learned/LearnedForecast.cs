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
    LinearScore exposureScore,
    Pool<ExposureFeatures> exposures
) : IForecast
{
    private const double ExposurePenalty = 3;
    private const int FewestNodes = 20;
    private const int FewestInfections = 20;
    private const int FewestSeasonalLessons = 2;
    private const int NodesOfAllThreads = 700_000;

    /// <summary>Each thread keeps about 600 bytes for every node, so a large network gets as few as three threads.</summary>
    public static int UsualThreads(int nodes) =>
        Math.Min(Environment.ProcessorCount, Math.Max(3, NodesOfAllThreads / Math.Max(1, nodes)));

    /// <summary>Fits on consecutive recollections, or returns null and says why they are too thin.</summary>
    public static LearnedForecast? TryFit(
        Recollection[] known,
        History past,
        ForecastFitter fitter,
        Pool<ExposureFeatures> exposures,
        out string? whyNot
    )
    {
        var (latest, options, work) = (known[^1], fitter.Options, fitter.Work);
        Lesson[] lessons =
        [
            .. known.SkipLast(1).Select((before, i) => new Lesson(before, known[i + 1].Latest, known.Length - 2 - i)),
        ];
        Lesson[] inSeason = Array.FindAll(lessons, lesson => lesson.Before.SameSeason is not null);
        var features = new NodeFeatures(
            latest.IsUndirected,
            NodeFeatures.AreTwoSided(latest),
            latest.SameSeason is not null && inSeason.Length >= FewestSeasonalLessons
        );
        int batches = ExposureTraining.BatchesFor(latest),
            seed = options.Outbreak.RandomSeed;
        lessons = [.. (features.Seasonal ? inSeason : lessons).TakeLast(batches)];
        if (lessons.Sum(lesson => lesson.Before.Known.Length) is < FewestNodes and int nodes)
        {
            whyNot = Invariant(
                $"past windows give only {Words.Count(nodes, "example")} of what a node does next, and it needs {FewestNodes}"
            );
            return null;
        }

        var nodeModel = new NodeModel(lessons, features, seed, work);
        Recollection[] origins = [.. lessons.Select(lesson => lesson.Before), latest];
        var outlooks = new Outlook[origins.Length];
        work.For("Foreseeing nodes", origins.Length, i =>
            outlooks[^(i + 1)] = new Outlook(origins[^(i + 1)], features, nodeModel)
        );
        var linkModel = new LinkModel(lessons, outlooks, seed);
        var networks = new ExpectedNetwork[origins.Length];
        work.For("Foreseeing links", origins.Length, i =>
            networks[^(i + 1)] = new ExpectedNetwork(
                outlooks[^(i + 1)],
                linkModel.Expect(outlooks[^(i + 1)]),
                options.Outbreak
            )
        );

        Examples[] examples = new ExposureTraining(
            past.Nodes,
            options.Focus.Select(past),
            options.Outbreak,
            exposures
        ).Collect(lessons, networks, batches, fitter.SpreaderOn, work);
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
            fitter.SpreaderOn(latest.Latest),
            RidgeRegression.Logistic(examples, ExposurePenalty),
            exposures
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
        ExposureFeatures exposure = exposures.Take();
        exposure.Run(network, onLatest, outbreaks);
        var features = new Sixteen[ExposureFeatures.FeatureCount];
        Span<float> lanes = new float[SixteenRows.Lanes];
        foreach (int node in network.Known.Known)
        {
            exposure.Describe(node, features);
            Sixteen logOdds = Vector512.Create(exposureScore.AtMeans);
            for (int feature = 0; feature < features.Length; feature++)
            {
                logOdds +=
                    (features[feature] - Vector512.Create(exposureScore.Means[feature]))
                    * exposureScore.Slopes[feature];
            }

            Sixteen oddsAgainst = Vector512.Exp(
                Vector512.ClampNative(-logOdds, Vector512.Create(-30f), Vector512.Create(30f))
            );
            (Vector512.Create(network.Nodes[node].Active) / (Sixteen.One + oddsAgainst)).CopyTo(lanes);
            for (int lane = 0; lane < outbreaks.Length; lane++)
            {
                risks[lane][node] = lanes[lane];
            }

            reasons?.Record(node, features, exposureScore, network.Nodes[node].Active);
        }

        exposures.Return(exposure);
    }

    /// <summary>Forecasts one outbreak, and keeps what drove each risk.</summary>
    public RiskDrivers Explain(int[] indexCases, double[] risks)
    {
        var drivers = new RiskDrivers(network.Outlook);
        Predict([indexCases], [risks], drivers);
        return drivers;
    }
}
