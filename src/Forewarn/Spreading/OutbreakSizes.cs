namespace Forewarn;

/// <summary>The size of the outbreak from each of many index cases.</summary>
internal static class OutbreakSizes
{
    private const string Stage = "Simulating outbreaks";

    /// <summary>The number infected by each distinct index case; a mean over runs when spread is stochastic.</summary>
    public static double[] Measure(Snapshot snapshot, int[] indexCases, OutbreakOptions options, Work work, SearchKind kind = SearchKind.ByNetwork)
    {
        var sizes = new double[indexCases.Length];
        if (SearchChoice.UsesLanes(kind, snapshot, indexCases, options))
        {
            MeasureInLanes(snapshot, indexCases, options.Steps, work, sizes);
            return sizes;
        }

        var spreader = new Spreader(snapshot, options);
        work.For(Stage, indexCases.Length, _ =>
        {
            IOutbreakSearch search = spreader.NewSearch();
            return i =>
            {
                search.Run(indexCases.AsSpan(i, 1));
                sizes[i] = options.IsStochastic ? search.Incidence().Sum() : search.Infected.Length;
            };
        });
        return sizes;
    }

    private static unsafe void MeasureInLanes(Snapshot snapshot, int[] indexCases, int steps, Work work, double[] sizes)
    {
        LaneNetwork network = snapshot.Lanes;
        using var buffers = new Disposables();
        work.For(Stage, (indexCases.Length + LaneRows.Lanes - 1) / LaneRows.Lanes, _ =>
        {
            LaneSearch search = buffers.Add(new LaneSearch(network, steps));
            LaneCounter counter = buffers.Add(new LaneCounter());
            var counts = new int[LaneRows.Lanes];
            return batch =>
            {
                int first = batch * LaneRows.Lanes, lanes = Math.Min(LaneRows.Lanes, indexCases.Length - first);
                search.Run(indexCases.AsSpan(first, lanes));
                counter.Add(search.Infected, network.RowCount);
                counter.Drain(counts);
                for (int lane = 0; lane < lanes; lane++)
                {
                    sizes[first + lane] = counts[lane];
                }
            };
        });
    }
}
