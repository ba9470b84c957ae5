namespace Forewarn;

/// <summary>
/// Fits the paper's model on the first so many snapshots of a history, and measures each pair of them only once. Any
/// thread may ask, and waits while another fits.
/// </summary>
internal sealed class LoyaltyFits(History history, ForecastOptions options, SpreaderCache spreaders)
{
    private readonly Lock gate = new();
    private readonly List<(bool[] Focus, PairPotentials Values)> potentials = [];
    private readonly Dictionary<int, LoyaltyModel> remembered = [];
    private NodeLoyalty[]? loyaltyByPair;

    // Others are not kept unasked, because each holds the potentials of all earlier pairs.
    private (int Count, LoyaltyModel Model)? latest;

    /// <summary>Entry j compares snapshots j and j + 1.</summary>
    public NodeLoyalty[] Loyalty(Work work)
    {
        lock (gate)
        {
            return loyaltyByPair ??= NodeLoyalty.OfEveryPair(history, options.LoyaltyOn, options.Threshold, work);
        }
    }

    /// <summary>Keeps a model that was fitted on the first <paramref name="count"/> snapshots.</summary>
    public void Remember(int count, LoyaltyModel model)
    {
        lock (gate)
        {
            remembered[count] = model;
        }
    }

    public LoyaltyModel ModelOn(int count, Work work)
    {
        lock (gate)
        {
            if (remembered.TryGetValue(count, out LoyaltyModel? model))
            {
                return model;
            }

            if (latest?.Count != count)
            {
                latest = (count, Fit(count, work));
            }

            return latest.Value.Model;
        }
    }

    /// <summary>Measures π on snapshots <paramref name="first"/> and <paramref name="first"/> + 1.</summary>
    public PairPotentials MeasurePotentials(int first, bool[] focus, Work work)
    {
        const int Disloyal = 0;
        const int Loyal = 1;
        Snapshot earlier = history.Snapshots[first];
        NodeLoyalty loyalty = Loyalty(work)[first];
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
        var pairs = new OutbreakPairs(spreaders.On(earlier), spreaders.On(history.Snapshots[first + 1]), classOf, 2);
        string stage = Invariant($"Replaying past outbreaks, snapshots {first + 1} and {first + 2}");
        pairs.Count(stage, indexCases, work, (i, counts) =>
        {
            measured.Disloyal[i] = PairPotentials.Share(counts.Both[Disloyal], counts.First[Disloyal]);
            measured.Loyal[i] = PairPotentials.Share(counts.Both[Loyal], counts.First[Loyal]);
        });
        return measured;
    }

    private LoyaltyModel Fit(int count, Work work)
    {
        History past = history.Take(count);
        bool[] focus = options.Focus.Select(past);
        var transitions = new Transitions(past, Loyalty(work), options.LoyaltyOn, focus);
        PairPotentials[] pairs = [.. Enumerable.Range(0, count - 1).Select(first => Potentials(first, focus, work))];
        return new LoyaltyModel(transitions, pairs);
    }

    private PairPotentials Potentials(int first, bool[] focus, Work work)
    {
        // A node can enter the focus late, as a buyer that starts to sell. Its earlier infections then count too.
        if (first < potentials.Count && AgreeOn(history.Snapshots[first], potentials[first].Focus, focus))
        {
            return potentials[first].Values;
        }

        PairPotentials values = MeasurePotentials(first, focus, work);
        spreaders.Forget([history.Snapshots[first]]);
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
