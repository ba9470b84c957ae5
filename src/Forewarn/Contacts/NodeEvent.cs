namespace Forewarn;

/// <summary>What befell a node, apart from a test.</summary>
internal enum NodeEventKind
{
    /// <summary>Signs were reported.</summary>
    Suspected,

    /// <summary>It infects nobody from then on.</summary>
    Isolated,

    /// <summary>It was culled, with or without a test.</summary>
    Removed,

    /// <summary>Preliminary cleaning and disinfection ended.</summary>
    Cleaned,
}

/// <summary>One date of a node's record, from a list of cases or of culls.</summary>
/// <param name="Node">The node.</param>
/// <param name="Kind">What befell it.</param>
/// <param name="Date">When.</param>
/// <param name="Place">Where the row stands, as messages name it.</param>
internal sealed record NodeEvent(int Node, NodeEventKind Kind, Moment Date, string Place);
