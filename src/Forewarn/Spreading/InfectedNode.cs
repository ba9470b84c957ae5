namespace Forewarn;

/// <summary>A node that a simulated outbreak reaches.</summary>
public sealed class InfectedNode
{
    internal InfectedNode(int node, string id, int steps, double frequency)
    {
        Node = node;
        Id = id;
        Steps = steps;
        Frequency = frequency;
    }

    /// <summary>The node's id.</summary>
    public string Id { get; }

    /// <summary>The earliest step at which it is infected in any run.</summary>
    public int Steps { get; }

    /// <summary>The share of runs, f, in which it is infected.</summary>
    public double Frequency { get; }

    internal int Node { get; }
}
