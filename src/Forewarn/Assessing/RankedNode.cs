namespace Forewarn;

/// <summary>One line of the list of who to check.</summary>
public sealed class RankedNode
{
    internal RankedNode(int node, string id)
    {
        Node = node;
        Id = id;
    }

    /// <summary>The place in the list, from 1. Equal risks share a rank.</summary>
    public int Rank { get; internal init; }

    /// <summary>The node's id.</summary>
    public string Id { get; }

    /// <summary>The risk under <see cref="Assessment.Method"/>.</summary>
    public double Risk { get; internal init; }

    /// <summary>The paper's risk ρ, or null when the replay does not infect the node.</summary>
    public double? LoyaltyRisk { get; internal init; }

    /// <summary>
    /// The loyalty θ across the last two snapshots, or null when the node has a neighbour in neither.
    /// </summary>
    public double? Loyalty { get; internal init; }

    /// <summary>Whether the loyalty is above the threshold.</summary>
    public bool IsLoyal { get; internal init; }

    /// <summary>The degree k in the latest snapshot.</summary>
    public int Degree { get; internal init; }

    /// <summary>The earliest step at which the replay infects the node, or null when it does not.</summary>
    public int? Steps { get; internal init; }

    /// <summary>Why the node stands where it does, in plain words.</summary>
    public string Reason => Explain(Node);

    internal int Node { get; }

    /// <summary>Worded on demand, because most callers read few of a country's reasons.</summary>
    internal Func<int, string> Explain { get; init; } = _ => "";
}
