namespace Forewarn;

/// <summary>
/// Fits methods on the first so many snapshots of a history. Fits at later places reuse what earlier
/// ones measured, so the counts asked for must not decrease. No fit sees a snapshot past its count.
/// </summary>
internal sealed class ForecastFitter(History history, ForecastOptions options, Work work)
{
    private readonly List<(bool[] Focus, PairPotentials Values)> potentials = [];
    private readonly Dictionary<int, LoyaltyModel> loyaltyModels = [];

    // Only the latest is kept, because each holds the potentials of all earlier pairs.
    private (int Count, LoyaltyModel Model)? lastFitted;

    public History History => history;

    public ForecastOptions Options => options;

    public Work Work => work;

    /// <summary>Entry j compares snapshots j and j + 1.</summary>
    public NodeLoyalty[] Loyalty =>
        field ??= NodeLoyalty.OfEveryPair(history, options.LoyaltyOn, options.Threshold, work);

    private KnownPastSeries KnownPasts { get; init; } = new(history);

    private Pool<InfectionFeatures> FeaturePool { get; init; } =
        new(() => new InfectionFeatures(history.Nodes.Count, work.Unreported()));

    private SpreaderCache Spreaders { get; init; } = new(options.Outbreak, history.Nodes.Count);

    // The paper's model on the whole history, if it is fitted ahead. A companion waits for it.
    private Lazy<LoyaltyModel>? ModelAhead { get; set; }

    /// <summary>
    /// A fitter for another thread, which may work one snapshot ahead. It shares the large buffers, and is silent.
    /// </summary>
    public ForecastFitter Companion() =>
        new(history, options, work.Unreported())
        {
            KnownPasts = KnownPasts,
            FeaturePool = FeaturePool,
            Spreaders = Spreaders,
            ModelAhead = ModelAhead,
        };

    /// <summary>Hands over a model that was fitted elsewhere on the first <paramref name="count"/> snapshots.</summary>
    public void Remember(int count, LoyaltyModel model) => loyaltyModels[count] = model;

    public MethodFit Fit(IForecastMethod method, int count)
    {
        Spreaders.Forget(history.Snapshots.Take(count - method.Traits.SnapshotsSimulated));
        return method.FitWith(this, count);
    }

    /// <summary>Null when the history is too thin, and then it says why.</summary>
    public LearnedForecast? TryFitLearned(int count, out string? whyNot)
    {
        var learner = new Learner(history.Take(count), options, Spreaders, FeaturePool, work);
        return learner.TryFit(KnownPasts.Through(count, work), out whyNot);
    }

    public LoyaltyForecast FitLoyalty(int count)
    {
        LoyaltyModel? ahead = count == history.Snapshots.Count ? ModelAhead?.Value : null;
        LoyaltyModel model = ahead ?? loyaltyModels.GetValueOrDefault(count) ?? FitLoyaltyModel(count);
        return new LoyaltyForecast(
            SpreaderOn(history.Snapshots[count - 1]),
            options.LoyaltyOn,
            model,
            Loyalty[count - 2]
        );
    }

    /// <summary>
    /// Plans to fit the paper's model on the whole history before anything else, and to let go of all that was needed
    /// to do so. Ask for the result before any other fit, on any thread.
    /// </summary>
    public Lazy<LoyaltyModel> FitLoyaltyAhead() =>
        ModelAhead = new(() =>
        {
            LoyaltyModel model = FitLoyaltyModel(history.Snapshots.Count);
            Spreaders.Forget(history.Snapshots);
            return model;
        });

    public Spreader SpreaderOn(Snapshot snapshot) => Spreaders.On(snapshot);

    /// <summary>Measures π on snapshots <paramref name="first"/> and <paramref name="first"/> + 1.</summary>
    public PairPotentials MeasurePotentials(int first, bool[] focus)
    {
        const int Disloyal = 0;
        const int Loyal = 1;
        Snapshot earlier = history.Snapshots[first];
        NodeLoyalty loyalty = Loyalty[first];
        var classOf = new int[focus.Length];
        Array.Fill(classOf, OutbreakPairs.NotCounted);
        for (int node = 0; node < classOf.Length; node++)
        {
            if (focus[node] && earlier.Incoming.Degree(node) > 0)
            {
                classOf[node] = loyalty.IsLoyal(node) ? Loyal : Disloyal;
            }
        }

        int[] indexCases = options.SampleIndexCases(history, first);
        var measured = new PairPotentials(new double?[indexCases.Length], new double?[indexCases.Length]);
        var pairs = new OutbreakPairs(SpreaderOn(earlier), SpreaderOn(history.Snapshots[first + 1]), classOf, 2);
        string stage = Invariant($"Replaying past outbreaks, snapshots {first + 1} and {first + 2}");
        pairs.Count(stage, indexCases, work, (i, counts) =>
        {
            measured.Disloyal[i] = PairPotentials.Share(counts.Both[Disloyal], counts.First[Disloyal]);
            measured.Loyal[i] = PairPotentials.Share(counts.Both[Loyal], counts.First[Loyal]);
        });
        return measured;
    }

    private LoyaltyModel FitLoyaltyModel(int count)
    {
        if (lastFitted?.Count != count)
        {
            History past = history.Take(count);
            bool[] focus = options.Focus.Select(past);
            var transitions = new Transitions(past, Loyalty, options.LoyaltyOn, focus);
            PairPotentials[] pairs = [.. Enumerable.Range(0, count - 1).Select(first => Potentials(first, focus))];
            lastFitted = (count, new LoyaltyModel(transitions, pairs));
        }

        return lastFitted.Value.Model;
    }

    private PairPotentials Potentials(int first, bool[] focus)
    {
        // A node can enter the focus late, as a buyer that starts to sell. Its earlier infections then count too.
        if (first < potentials.Count && AgreeOn(history.Snapshots[first], potentials[first].Focus, focus))
        {
            return potentials[first].Values;
        }

        PairPotentials values = MeasurePotentials(first, focus);
        Spreaders.Forget([history.Snapshots[first]]);
        potentials.RemoveRange(first, potentials.Count - first);
        potentials.Add((focus, values));
        return values;
    }

    private static bool AgreeOn(Snapshot snapshot, bool[] one, bool[] other)
    {
        for (int node = 0; node < one.Length; node++)
        {
            if (one[node] != other[node] && snapshot.Roles[node] != 0)
            {
                return false;
            }
        }

        return true;
    }
}
