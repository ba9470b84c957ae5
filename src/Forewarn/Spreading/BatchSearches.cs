namespace Forewarn;

/// <summary>
/// Lends batch searches to any thread. They are large and suit any snapshot, so all spreaders with one spreading rule
/// can share them. Scoring asks for the same outbreaks several times, and gets an idle search that has them.
/// </summary>
internal sealed class BatchSearches(int nodeCount)
{
    private readonly Pool<FourOutbreakSearch> stochastic = new(() => new FourOutbreakSearch(nodeCount));

    // The longest idle comes first.
    private readonly List<BatchSearch> idle = [];

    public BatchSearch Run(Spreader spreader, ReadOnlySpan<int[]> outbreaks)
    {
        BatchSearch search = Take(spreader.Snapshot, outbreaks) ?? new BatchSearch(nodeCount, stochastic);
        if (!search.Holds(spreader.Snapshot, outbreaks))
        {
            search.Run(spreader, outbreaks);
        }

        return search;
    }

    public void Return(BatchSearch search)
    {
        lock (idle)
        {
            idle.Add(search);
        }
    }

    private BatchSearch? Take(Snapshot snapshot, ReadOnlySpan<int[]> outbreaks)
    {
        lock (idle)
        {
            BatchSearch? chosen = idle.FirstOrDefault();
            foreach (BatchSearch search in idle)
            {
                chosen = search.Holds(snapshot, outbreaks) ? search : chosen;
            }

            idle.Remove(chosen!);
            return chosen;
        }
    }
}
