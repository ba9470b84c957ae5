using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The distinct links seen in one window: the paper's "configuration".</summary>
public sealed class Snapshot
{
    internal const byte SourceRole = 1;
    internal const byte TargetRole = 2;

    internal Snapshot(Moment start, Moment end, Adjacency outgoing, byte[] roles, int contacts, bool undirected)
    {
        Start = start;
        End = end;
        Outgoing = outgoing;
        Roles = roles;
        ContactCount = contacts;
        Incoming = undirected ? outgoing : outgoing.Reverse();
        LinkCount = outgoing.Neighbours.Length / (undirected ? 2 : 1);
        NodeCount = roles.Length - roles.AsSpan().Count((byte)0);
    }

    /// <summary>The start of the window, inclusive.</summary>
    public Moment Start { get; }

    /// <summary>The end of the window, exclusive.</summary>
    public Moment End { get; }

    /// <summary>The number of nodes with a link.</summary>
    public int NodeCount { get; }

    /// <summary>The number of distinct links. An undirected link counts once.</summary>
    public int LinkCount { get; }

    internal int ContactCount { get; }

    internal Adjacency Outgoing { get; }

    internal Adjacency Incoming { get; }

    /// <summary>Per node, whether the records name it as a source, a target, both or (0) not at all.</summary>
    internal byte[] Roles { get; }

    /// <summary>The nodes that this node can infect, in ascending order.</summary>
    public ReadOnlySpan<int> TargetsOf(int node) => Outgoing.Of(node);

    /// <summary>The nodes that can infect this node, in ascending order.</summary>
    public ReadOnlySpan<int> SourcesOf(int node) => Incoming.Of(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Adjacency Side(LinkDirection direction) => direction == LinkDirection.In ? Incoming : Outgoing;
}
