namespace Forewarn.Workflows;

/// <summary>A positive or negative test of a known node.</summary>
public sealed class NodeTest
{
    private readonly TestResult result;

    internal NodeTest(string node, TestResult result)
    {
        Node = node;
        this.result = result;
    }

    /// <summary>The id of the node.</summary>
    public string Node { get; }

    /// <summary>When it was tested.</summary>
    public Moment Date => result.Date;

    /// <summary>Whether infection was found.</summary>
    public bool IsPositive => result.IsPositive;

    /// <summary>The time from which it is known to have been infected, if the list gives one.</summary>
    public Moment? InfectedSince => result.InfectedSince;

    /// <summary>The time from which it is quarantined or culled, if the list gives one.</summary>
    public Moment? Isolated => result.Isolated;
}
