namespace Forewarn;

/// <summary>What the case list says about one node, as positions on the clock.</summary>
internal sealed class NodeEvidence(int node)
{
    public int Node => node;

    /// <summary>Its place among the cases, or −1 when it has no positive result.</summary>
    public int CaseNumber { get; set; } = -1;

    public bool IsCase => CaseNumber >= 0;

    /// <summary>The step of its first positive result.</summary>
    public int FoundStep { get; set; } = int.MaxValue;

    /// <summary>The latest time at which a case can have been infected.</summary>
    public double InfectedBy { get; set; } = double.PositiveInfinity;

    /// <summary>The step on which the team believes that it was infected.</summary>
    public int? StatedStep { get; set; }

    /// <summary>From then on it neither infects nor is infected.</summary>
    public double IsolatedAt { get; set; } = double.PositiveInfinity;

    /// <summary>The latest time that each negative result covers.</summary>
    public List<double> Negatives { get; } = [];

    /// <summary>Its latest result; of two at one time, the positive.</summary>
    public TestResult? LastTest { get; set; }
}
