namespace Forewarn;

/// <summary>
/// The contact chains of index cases: the nodes that recorded contacts, in order of time, lead from and to.
/// </summary>
public sealed class ContactTrace
{
    internal ContactTrace(
        TraceOptions options,
        TracePeriod period,
        int contactCount,
        ChainSummary[] summaries,
        TracedNode[]? chains
    )
    {
        Options = options;
        Period = period;
        ContactCount = contactCount;
        Summaries = summaries;
        Chains = chains ?? [];
        IsOfAll = chains is null;
        Warnings = period.Warnings(contactCount > 0);
        IngoingSizes = new SizeDistribution(Array.ConvertAll(summaries, summary => (double)summary.IngoingChain));
        OutgoingSizes = new SizeDistribution(Array.ConvertAll(summaries, summary => (double)summary.OutgoingChain));
    }

    /// <summary>The start of the period, included.</summary>
    public Moment From => Period.From;

    /// <summary>The end of the period, included.</summary>
    public Moment To => Period.To;

    /// <summary>One for each index case, by id.</summary>
    public IReadOnlyList<ChainSummary> Summaries { get; }

    /// <summary>
    /// For each index case on its own, its ingoing and then its outgoing chain, nearest first. Empty after
    /// <see cref="RunAll"/>.
    /// </summary>
    public IReadOnlyList<TracedNode> Chains { get; }

    /// <summary>What the reader should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal TraceOptions Options { get; }

    internal TracePeriod Period { get; }

    /// <summary>The number of records in the period.</summary>
    internal int ContactCount { get; }

    /// <summary>Whether this came from <see cref="RunAll"/>.</summary>
    internal bool IsOfAll { get; }

    internal SizeDistribution IngoingSizes { get; }

    internal SizeDistribution OutgoingSizes { get; }

    /// <summary>Traces each of these index cases backwards and forwards.</summary>
    /// <exception cref="ForewarnException">
    /// An index case is unknown, the period is reversed, or an option is out of range.
    /// </exception>
    public static ContactTrace Run(
        ContactLog contacts,
        IEnumerable<string> indexCases,
        TraceOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = new Work(options?.Threads, progress, cancellationToken);
        return new Tracer(contacts, options ?? new(), work).From(indexCases);
    }

    /// <summary>Sizes the chains of every node in the contacts.</summary>
    /// <exception cref="ForewarnException">The period is reversed, or an option is out of range.</exception>
    public static ContactTrace RunAll(
        ContactLog contacts,
        TraceOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => new Tracer(contacts, options ?? new(), new Work(options?.Threads, progress, cancellationToken)).FromAll();
}
