namespace Forewarn;

/// <summary>Outbreaks simulated on the latest snapshot of a history.</summary>
public sealed class Simulation
{
    internal Simulation(History history, OutbreakOptions options, int[] indexNodes, double[] sizes)
    {
        History = history;
        Options = options;
        IndexNodes = indexNodes;
        Sizes = sizes;
        IndexCases = Array.ConvertAll(indexNodes, node => history.Nodes[node]);
        Distribution = new SizeDistribution(sizes);
    }

    /// <summary>The history on whose latest snapshot the outbreaks spread.</summary>
    public History History { get; }

    /// <summary>The ids of the index cases, in order.</summary>
    public IReadOnlyList<string> IndexCases { get; }

    /// <summary>
    /// How many nodes each of <see cref="IndexCases"/> infects on its own; a mean over runs when spread is stochastic.
    /// </summary>
    public IReadOnlyList<double> Sizes { get; }

    /// <summary>
    /// The nodes that the index cases infect together, by step and then by id. Empty after <see cref="RunAll"/>.
    /// </summary>
    public IReadOnlyList<InfectedNode> Infected { get; internal init; } = [];

    /// <summary>
    /// The mean number of new infections in that joint outbreak at steps 1, 2, … τ. Empty after <see cref="RunAll"/>.
    /// </summary>
    public IReadOnlyList<double> Incidence { get; internal init; } = [];

    /// <summary>What the reader should know, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal OutbreakOptions Options { get; }

    internal int[] IndexNodes { get; }

    /// <summary>Whether this came from <see cref="RunAll"/>, and so has no joint outbreak.</summary>
    internal bool IsOfAll => Incidence.Count == 0;

    internal SizeDistribution Distribution { get; }

    /// <summary>
    /// The incidence from single index cases: all of them when they are few, otherwise a seeded sample.
    /// </summary>
    internal IReadOnlyList<IncidenceCurve> Curves { get; init; } = [];

    /// <summary>Follows the joint outbreak of these index cases, and sizes the outbreak of each on its own.</summary>
    /// <exception cref="ForewarnException">An index case is unknown, or an option is out of range.</exception>
    public static Simulation Run(
        History history,
        IEnumerable<string> indexCases,
        OutbreakOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = new Work(options?.Threads, progress, cancellationToken);
        return new Simulator(history, options ?? new(), work).From(indexCases);
    }

    /// <summary>Sizes the outbreak from every node that has a link in the latest snapshot.</summary>
    /// <exception cref="ForewarnException">An option is out of range.</exception>
    public static Simulation RunAll(
        History history,
        OutbreakOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => new Simulator(history, options ?? new(), new Work(options?.Threads, progress, cancellationToken)).FromAll();
}
