namespace Forewarn;

/// <summary>One snapshot under one spreading rule, shared by all threads.</summary>
internal sealed class Spreader(Snapshot snapshot, OutbreakOptions options)
{
    private readonly LinkTrials? trials = options.IsStochastic ? new LinkTrials(snapshot, options) : null;

    public IOutbreakSearch NewSearch() => trials is null
        ? new PlainSearch(snapshot.Outgoing, options.Steps)
        : new StochasticSearch(snapshot.Outgoing, trials);

    /// <summary>A search that has followed one outbreak.</summary>
    public IOutbreakSearch Run(ReadOnlySpan<int> indexCases)
    {
        IOutbreakSearch search = NewSearch();
        search.Run(indexCases);
        return search;
    }
}
