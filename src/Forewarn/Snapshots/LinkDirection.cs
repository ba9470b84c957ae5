namespace Forewarn;

/// <summary>A side of a node's links.</summary>
public enum LinkDirection
{
    /// <summary>Links that arrive at the node: its suppliers.</summary>
    In,

    /// <summary>Links that leave the node: its customers.</summary>
    Out,
}
