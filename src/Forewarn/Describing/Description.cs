namespace Forewarn;

/// <summary>
/// A contact network, its memory and its loyalty. What needs more snapshots than there are is empty or null.
/// </summary>
public sealed class Description
{
    internal Description(History history, ForecastOptions options, LinkOverlap overlap)
    {
        History = history;
        Options = options;
        Overlap = overlap;
    }

    /// <summary>The snapshots that are described.</summary>
    public History History { get; }

    /// <summary>
    /// How many nodes in focus have each degree above 0, for each snapshot and side. Undirected links count as
    /// incoming.
    /// </summary>
    public IReadOnlyList<DegreeCount> Degrees { get; internal init; } = [];

    /// <summary>The calendar months that the snapshots touch. Empty when times are plain numbers.</summary>
    public IReadOnlyList<MonthlyActivity> Months { get; internal init; } = [];

    /// <summary>
    /// For each snapshot after the first, the nodes in focus that have a link in it or in the one before.
    /// </summary>
    public IReadOnlyList<NeighbourSimilarity> Loyalty => Similarities;

    /// <summary>
    /// Loyalty against the degree in the earlier snapshot, over all pairs. Null when either does not vary.
    /// </summary>
    public ShuffledCorrelation? LoyaltyAndDegree { get; internal init; }

    /// <summary>
    /// How many values unweighted loyalty can take, given the degrees. Null when no loyalty is defined.
    /// </summary>
    public long? AllowedLoyaltyValues { get; internal init; }

    /// <summary>The lines fitted to <see cref="TransitionFrequencies"/>, or null when there are none.</summary>
    public Transitions? Transitions { get; internal init; }

    /// <summary>How often nodes kept their status, by status and degree. It needs three snapshots.</summary>
    public IReadOnlyList<TransitionFrequency> TransitionFrequencies { get; internal init; } = [];

    /// <summary>What could not be given, and why, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Loyalty against degree as the paper takes it. Null when either does not vary.</summary>
    internal AllNodesCorrelation? LoyaltyAndDegreeOfAllNodes { get; init; }

    internal ForecastOptions Options { get; }

    internal LinkOverlap Overlap { get; }

    internal NeighbourSimilarity[] Similarities { get; init; } = [];

    internal bool IsWeighted => History.Latest.Outgoing.Weights is not null;

    /// <summary>One for each snapshot after the first.</summary>
    internal IReadOnlyList<LoyaltyDistribution> LoyaltyDistributions { get; init; } = [];

    /// <summary>The same ignoring weights. Empty without weights.</summary>
    internal IReadOnlyList<LoyaltyDistribution> UnweightedDistributions { get; init; } = [];

    /// <summary>A seeded sample of the rows with a loyalty, small enough for a scatter plot.</summary>
    internal IReadOnlyList<NeighbourSimilarity> Sample { get; init; } = [];

    /// <summary>Likewise from the latest pair alone, where social strategy spans the whole history.</summary>
    internal IReadOnlyList<NeighbourSimilarity> LatestSample { get; init; } = [];

    /// <summary>Pearson's r with loyalty of the other measures, in the latest pair.</summary>
    internal MeasureCorrelations Correlations { get; init; } = new(null, null, null, null);

    /// <summary>Describes the history that was cut from these contacts.</summary>
    /// <param name="contacts">The contacts, which give the activity by month.</param>
    /// <param name="history">Their snapshots.</param>
    /// <param name="options">The threshold, side and focus of loyalty, and the random seed and threads.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ForewarnException">An option is out of range, or the history is of other contacts.</exception>
    public static Description Run(
        ContactLog contacts,
        History history,
        ForecastOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = new Work(options?.Outbreak.Threads, progress, cancellationToken);
        return new Describer(history, options ?? new(), work).Describe(contacts);
    }

    /// <summary>The number of links that two snapshots, numbered from 1, have in common.</summary>
    public int SharedLinks(int snapshot, int other) => Overlap.Shared(snapshot - 1, other - 1);
}
