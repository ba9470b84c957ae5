namespace Forewarn.Reports;

/// <summary>A map to pan, zoom and search, of cases, zones and risks. Its arrays are indexed by node.</summary>
internal sealed record OutbreakMap : Block
{
    public required NodeIds Nodes { get; init; }

    /// <summary>Gives the places and types. Nodes without a place are left out.</summary>
    public required NodeAttributes Attributes { get; init; }

    /// <summary>The chance of being infected today.</summary>
    public required double[] RiskNow { get; init; }

    /// <summary>The chance of being infected by the end of the forecast.</summary>
    public required double[] RiskAhead { get; init; }

    public required NodeStatus[] Status { get; init; }

    /// <summary>
    /// Plain text, of one or more lines, shown below a selected node's id, type and risks. It is asked only of tested
    /// nodes and of the highest risks.
    /// </summary>
    public required Func<int, string> Details { get; init; }

    /// <summary>The radii of the zones around the positives. A grid is taken to be in metres.</summary>
    public IReadOnlyList<double> ZonesKm { get; init; } = [];

    /// <summary>Lines to draw under the nodes, in the same coordinates as their places.</summary>
    public IReadOnlyList<(double X, double Y)[]> Boundaries { get; init; } = [];

    /// <summary>What to call <see cref="RiskAhead"/>, such as "Risk by 17 Mar 2001".</summary>
    public string AheadLabel { get; init; } = "Risk ahead";
}
