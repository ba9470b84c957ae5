namespace Forewarn;

/// <summary>π_L and π_D for each index case on one pair of snapshots. Null is undefined: no such node was infected on the first.</summary>
internal sealed record PairPotentials(double?[] Loyal, double?[] Disloyal)
{
    /// <summary>Measures them on snapshots <paramref name="first"/> and <paramref name="first"/> + 1.</summary>
    public static PairPotentials Measure(ForecastFitter fitter, int first, bool[] focus)
    {
        var (history, options, loyalty) = (fitter.History, fitter.Options, fitter.Loyalty[first]);
        int[] indexCases = options.SampleIndexCases(history, first);
        var status = new int[focus.Length];
        for (int node = 0; node < status.Length; node++)
        {
            status[node] =
                !focus[node] || history.Snapshots[first].Incoming.Degree(node) == 0 ? -1
                : loyalty.IsLoyal(node) ? 1
                : 0;
        }

        var potentials = new PairPotentials(new double?[indexCases.Length], new double?[indexCases.Length]);
        new OutbreakPairs(
            fitter.SpreaderOn(history.Snapshots[first]),
            fitter.SpreaderOn(history.Snapshots[first + 1]),
            status,
            2
        ).Count(
            Invariant($"Replaying past outbreaks, snapshots {first + 1} and {first + 2}"),
            indexCases,
            fitter.Work,
            (i, counts) =>
            {
                potentials.Disloyal[i] = Share(counts.Both[0], counts.First[0]);
                potentials.Loyal[i] = Share(counts.Both[1], counts.First[1]);
            }
        );
        return potentials;
    }

    public static double? Share(double part, double whole) => whole > 0 ? part / whole : null;
}
