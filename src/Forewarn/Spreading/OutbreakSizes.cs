namespace Forewarn;

/// <summary>The size of the outbreak from each of many index cases.</summary>
internal static class OutbreakSizes
{
    private const string Stage = "Simulating outbreaks";

    // Small searches are handed out in bundles, or threads would spend their time taking turns.
    private const int Bundle = 64;

    /// <summary>The number infected by each distinct index case; a mean over runs when spread is stochastic.</summary>
    public static double[] Measure(
        Snapshot snapshot,
        int[] indexCases,
        OutbreakOptions options,
        Work work,
        SearchKind kind = SearchKind.ByNetwork
    )
    {
        var sizes = new double[indexCases.Length];
        var spreader = new Spreader(snapshot, options);
        if (SearchChoice.UsesLanes(kind, snapshot, indexCases, options, SearchChoice.SizeCost))
        {
            // When the outbreaks of a pass keep pace, they reach a hub together, and its links need no more reading.
            int[] order = WalkCounts.FastestFirst(snapshot.Outgoing, indexCases, options.Steps);
            int[] ordered = Array.ConvertAll(order, place => indexCases[place]);
            var everyone = new LaneClasses([spreader.Lanes], new int[snapshot.Roles.Length], 1);
            everyone.CountOutbreaks(Stage, ordered, options, work, (i, counts) => sizes[order[i]] = counts.First[0]);
            return sizes;
        }

        int[] neighbours = options.IsStochastic ? [] : SizeSearch.Pad(snapshot.Outgoing);
        work.For(Stage, (indexCases.Length + Bundle - 1) / Bundle, _ =>
        {
            Func<int, double> sizeOf = options.IsStochastic
                ? MeanSize(spreader)
                : SizeIn(new SizeSearch(snapshot.Outgoing.Starts, neighbours, options.Steps));
            return bundle =>
            {
                for (int i = bundle * Bundle; i < Math.Min(indexCases.Length, (bundle + 1) * Bundle); i++)
                {
                    sizes[i] = sizeOf(indexCases[i]);
                }
            };
        });
        return sizes;
    }

    private static Func<int, double> SizeIn(SizeSearch search) => indexCase => search.Run(indexCase);

    private static Func<int, double> MeanSize(Spreader spreader)
    {
        IOutbreakSearch search = spreader.NewSearch();
        int runs = spreader.Options.Runs;
        return indexCase =>
        {
            search.Run([indexCase]);
            return Math.Round(search.Incidence().Sum() * runs) / runs;
        };
    }
}
