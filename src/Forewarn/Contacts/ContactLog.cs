namespace Forewarn;

/// <summary>
/// Who had contact with whom, and when. It is immutable and holds no self-contacts.
/// Make one with <see cref="ContactLogBuilder"/>, or read one with the Forewarn.Files package.
/// </summary>
public sealed class ContactLog
{
    private readonly int[] sources;
    private readonly int[] targets;
    private readonly double[] times;
    private readonly double[]? weights;

    /// <summary>Takes over the arrays, of which the first <paramref name="count"/> entries are contacts.</summary>
    internal ContactLog(
        NodeIds nodes,
        int count,
        int[] sources,
        int[] targets,
        double[] times,
        double[]? weights,
        bool hasDates
    )
    {
        Nodes = nodes;
        Count = count;
        HasDates = hasDates;
        this.sources = sources;
        this.targets = targets;
        this.times = times;
        this.weights = weights;
    }

    /// <summary>The ids of the nodes.</summary>
    public NodeIds Nodes { get; }

    /// <summary>The number of contacts.</summary>
    public int Count { get; }

    /// <summary>Whether times are calendar dates, as opposed to plain numbers.</summary>
    public bool HasDates { get; }

    /// <summary>Whether contacts carry a weight, such as the number of animals moved.</summary>
    public bool HasWeights => weights is not null;

    internal ReadOnlySpan<int> Sources => sources.AsSpan(0, Count);

    internal ReadOnlySpan<int> Targets => targets.AsSpan(0, Count);

    /// <summary>The <see cref="Moment.Value"/> of each contact, in no particular order.</summary>
    internal ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    /// <summary>Empty when the contacts have no weights.</summary>
    internal ReadOnlySpan<double> Weights => weights is null ? [] : weights.AsSpan(0, Count);

    /// <summary>The log without these nodes and their contacts. Ids that are not in it are ignored.</summary>
    public ContactLog Without(IEnumerable<string> ids)
    {
        HashSet<int> removed = [.. ids.Select(Nodes.IndexOf)];
        var renumbered = new int[Nodes.Count];
        var keptIds = new List<string>();
        for (int node = 0; node < Nodes.Count; node++)
        {
            renumbered[node] = removed.Contains(node) ? -1 : keptIds.Count;
            if (renumbered[node] >= 0)
            {
                keptIds.Add(Nodes[node]);
            }
        }

        int[] keptSources = new int[Count];
        int[] keptTargets = new int[Count];
        double[] keptTimes = new double[Count];
        double[]? keptWeights = weights is null ? null : new double[Count];
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            if (renumbered[sources[i]] >= 0 && renumbered[targets[i]] >= 0)
            {
                keptSources[kept] = renumbered[sources[i]];
                keptTargets[kept] = renumbered[targets[i]];
                keptTimes[kept] = times[i];
                keptWeights?[kept] = weights![i];
                kept++;
            }
        }

        return new ContactLog(
            new NodeIds([.. keptIds]),
            kept,
            keptSources,
            keptTargets,
            keptTimes,
            keptWeights,
            HasDates
        );
    }

    /// <summary>
    /// Numbers normalised ids, which may repeat. <paramref name="nodeOf"/> gives the node of each.
    /// </summary>
    internal static NodeIds NumberNodes(string[] ids, out int[] nodeOf)
    {
        nodeOf = new int[ids.Length];
        var distinct = new List<string>(ids.Length);
        foreach (int position in IdOrder.Sort(ids))
        {
            if (distinct.Count == 0 || distinct[^1] != ids[position])
            {
                // Copies lie in memory in the order in which they will be read.
                distinct.Add(new string(ids[position].AsSpan()));
            }

            nodeOf[position] = distinct.Count - 1;
        }

        return new NodeIds([.. distinct]);
    }

    internal Moment MomentOf(double time) => new(time, HasDates);
}
