namespace Forewarn;

/// <summary>One row of a case list that is evidence: a positive or a negative test of a known node.</summary>
/// <param name="Node">The node that was tested.</param>
/// <param name="Date">When. A date without a time of day stands for that whole day.</param>
/// <param name="IsPositive">Whether infection was found.</param>
/// <param name="Place">Where the row stands, as messages name it, such as <c>'cases.csv', line 4</c>.</param>
internal sealed record TestResult(int Node, Moment Date, bool IsPositive, string Place)
{
    /// <summary>The time from which the node is known to have been infected, if the list gives one.</summary>
    public Moment? InfectedSince { get; init; }

    /// <summary>The time from which the node is quarantined or culled, if the list gives one.</summary>
    public Moment? Isolated { get; init; }

    /// <summary>The chance that this test finds an infected node, if the list gives one.</summary>
    public double? Sensitivity { get; init; }
}
