namespace Forewarn;

/// <summary>One snapshot under one spreading rule, shared by all threads.</summary>
internal sealed class Spreader
{
    private readonly Lazy<LinkTrials> trials;

    public Spreader(Snapshot snapshot, OutbreakOptions options)
    {
        Snapshot = snapshot;
        Options = options;
        trials = new(() => new LinkTrials(snapshot, options));
        Searches = new(NewSearch);
        Batches = new(snapshot.Outgoing.NodeCount);
    }

    public Snapshot Snapshot { get; }

    public OutbreakOptions Options { get; }

    /// <summary>Searches to borrow, for callers that have no thread of their own to keep one on.</summary>
    public Pool<IOutbreakSearch> Searches { get; }

    public BatchSearches Batches { get; init; }

    /// <summary>Drawn on first use. Only stochastic spread has them.</summary>
    public LinkTrials Trials => trials.Value;

    /// <summary>Laid out on first use.</summary>
    public LaneNetwork Lanes =>
        field ??= Options.IsStochastic ? new LaneNetwork(Snapshot, trials.Value) : LaneNetwork.Certain(Snapshot);

    public IOutbreakSearch NewSearch() =>
        Options.IsStochastic
            ? new StochasticSearch(Snapshot.Outgoing, trials.Value)
            : new PlainSearch(Snapshot.Outgoing, Options.Steps);

    /// <summary>
    /// A borrowed search that has followed up to sixteen outbreaks. Return it to <see cref="Batches"/>.
    /// </summary>
    public BatchSearch RunBatch(ReadOnlySpan<int[]> outbreaks) => Batches.Run(this, outbreaks);

    /// <summary>A search that has followed one outbreak.</summary>
    public IOutbreakSearch Run(ReadOnlySpan<int> indexCases)
    {
        IOutbreakSearch search = NewSearch();
        search.Run(indexCases);
        return search;
    }
}
