namespace Forewarn;

/// <summary>The size of one index case's contacts and contact chains in a period.</summary>
public sealed class ChainSummary
{
    internal ChainSummary(int node, string id)
    {
        Node = node;
        IndexCase = id;
    }

    /// <summary>The id of the index case.</summary>
    public string IndexCase { get; }

    /// <summary>The number of distinct nodes with a contact to it.</summary>
    public int InDegree { get; internal init; }

    /// <summary>The number of distinct nodes with a contact from it.</summary>
    public int OutDegree { get; internal init; }

    /// <summary>The number of nodes that could have infected it.</summary>
    public int IngoingChain { get; internal init; }

    /// <summary>The number of nodes that it could have infected.</summary>
    public int OutgoingChain { get; internal init; }

    internal int Node { get; }
}
