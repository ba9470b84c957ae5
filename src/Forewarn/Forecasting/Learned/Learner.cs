namespace Forewarn;

/// <summary>Fits the parts of a <see cref="LearnedForecast"/> in turn: nodes, links, and infection.</summary>
internal sealed class Learner(
    History past,
    ForecastOptions options,
    SpreaderCache spreaders,
    Pool<InfectionFeatures> featurePool,
    Work work
)
{
    private const double InfectionPenalty = 3;
    private const int FewestNodes = 20;
    private const int FewestInfections = 20;
    private const int FewestSeasonalWindows = 2;

    /// <summary>
    /// Fits on what was known after consecutive snapshots, or returns null and says why that is too little.
    /// </summary>
    public LearnedForecast? TryFit(KnownPast[] known, out string? whyNot)
    {
        KnownPast latest = known[^1];
        TrainingWindow[] windows =
        [
            .. known
                .SkipLast(1)
                .Select((before, i) => new TrainingWindow(before, known[i + 1].Latest, known.Length - 2 - i)),
        ];
        TrainingWindow[] inSeason = Array.FindAll(windows, window => window.Before.SameSeason is not null);
        bool isSeasonal = latest.SameSeason is not null && inSeason.Length >= FewestSeasonalWindows;
        int batches = InfectionTraining.BatchesFor(latest);
        TrainingWindow[] training = [.. (isSeasonal ? inSeason : windows).TakeLast(batches)];
        int nodes = training.Sum(window => window.Before.Known.Length);
        if (nodes < FewestNodes)
        {
            whyNot =
                $"past windows give only {Words.Count(nodes, "example")} of what a node does next, "
                + Invariant($"and it needs {FewestNodes}");
            return null;
        }

        var features = new NodeFeatures(latest.IsUndirected, NodeFeatures.AreTwoSided(latest), isSeasonal);
        ExpectedNetwork[] networks = ExpectNetworks(training, latest, features);
        spreaders.ForgetLarge(past.Snapshots);
        var outbreaks = new InfectionTraining(past.Nodes, options.Focus.Select(past), options.Outbreak, featurePool);
        TrainingExamples[] examples = outbreaks.Collect(training, networks, batches, spreaders, work);
        int infections = examples.Sum(CountInfections);
        if (infections < FewestInfections)
        {
            whyNot =
                $"outbreaks in past windows give only {Words.Count(infections, "infection")} of a node that "
                + Invariant($"was already known, and it needs {FewestInfections}");
            return null;
        }

        whyNot = null;
        LinearScore infectionScore = RidgeRegression.Logistic(examples, InfectionPenalty);
        return new LearnedForecast(networks[^1], spreaders.On(latest.Latest), infectionScore, featurePool);
    }

    private static int CountInfections(TrainingExamples batch) =>
        Enumerable.Range(0, batch.Count).Count(row => batch.Outcome(row) > 0);

    /// <summary>The network that is expected in each training window, and last the one to be forecast.</summary>
    private ExpectedNetwork[] ExpectNetworks(TrainingWindow[] training, KnownPast latest, NodeFeatures features)
    {
        int seed = options.Outbreak.RandomSeed;
        KnownPast[] origins = [.. training.Select(window => window.Before), latest];

        // The latest are the largest, and starting with them keeps the threads evenly busy.
        void ForEachOrigin(string stage, Action<int> body) =>
            work.For(stage, origins.Length, i => body(origins.Length - 1 - i));

        var nodeModel = new NodeModel(training, features, seed, work);
        var nodes = new NodeExpectations[origins.Length];
        ForEachOrigin("Foreseeing nodes", i => nodes[i] = new NodeExpectations(origins[i], features, nodeModel));

        var linkModel = new LinkModel(training, nodes, seed);
        var networks = new ExpectedNetwork[origins.Length];
        ForEachOrigin("Foreseeing links", i =>
            networks[i] = new ExpectedNetwork(nodes[i], linkModel.Expect(nodes[i], work), options.Outbreak)
        );
        return networks;
    }
}
