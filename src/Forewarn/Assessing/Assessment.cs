namespace Forewarn;

/// <summary>Who is at risk in the window after a history, and how far to trust that list.</summary>
public sealed class Assessment
{
    internal Assessment(
        History history,
        ForecastOptions options,
        int[] indexNodes,
        IForecastMethod method,
        LoyaltyModel loyaltyModel
    )
    {
        History = history;
        Options = options;
        IndexNodes = indexNodes;
        Method = method;
        LoyaltyModel = loyaltyModel;
        IndexCases = Array.ConvertAll(indexNodes, node => history.Nodes[node]);
    }

    /// <summary>The history that the forecast was fitted on.</summary>
    public History History { get; }

    /// <summary>The ids of the index cases.</summary>
    public IReadOnlyList<string> IndexCases { get; }

    /// <summary>The method that made the ranking. When it is not the one asked for, a warning says why.</summary>
    public IForecastMethod Method { get; }

    /// <summary>The nodes at risk, highest first. Equal risks are listed by step in the replay, then by id.</summary>
    public IReadOnlyList<RankedNode> Ranking { get; internal init; } = [];

    /// <summary>The fits behind the paper's risk.</summary>
    public LoyaltyModel LoyaltyModel { get; }

    /// <summary>How the method did on the latest snapshot, or null when that cannot be measured.</summary>
    public TrackRecord? TrackRecord { get; internal init; }

    /// <summary>What the reader of the list should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The track record's summary, or why there is none.</summary>
    internal string Trust { get; init; } = "";

    /// <summary>False when the listed risks are all but equal, so that the order of the list means nothing.</summary>
    internal bool TellsNodesApart { get; init; } = true;

    /// <summary>
    /// How alike the head of the list is for other index cases, or null when that cannot be measured.
    /// </summary>
    internal ListOverlap? OverlapWithOtherCases { get; init; }

    internal ForecastOptions Options { get; }

    internal int[] IndexNodes { get; }

    /// <summary>
    /// Ranks the nodes at risk from one joint outbreak of the index cases, by <see cref="ForecastMethods.Learned"/>
    /// unless another method is given.
    /// </summary>
    /// <exception cref="ForewarnException">
    /// An index case is unknown, there are fewer than three snapshots, or an option is out of range.
    /// </exception>
    public static Assessment Run(
        History history,
        IEnumerable<string> indexCases,
        IForecastMethod? method = null,
        ForecastOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        method ??= ForecastMethods.Learned;
        int? threads = options?.Outbreak.Threads ?? method.Traits.UsualThreads(history.Nodes.Count);
        var work = new Work(threads, progress, cancellationToken);
        return new Assessor(history, options ?? new(), work).Assess(indexCases, method);
    }
}
