namespace Forewarn;

/// <summary>What a method can do, so that no caller needs to know which method it is.</summary>
internal sealed record MethodTraits
{
    public static MethodTraits Default { get; } = new();

    /// <summary>
    /// Whether its risks are the paper's: typical values, for the nodes that the replay infects and no others.
    /// </summary>
    public bool GivesLoyaltyRisk { get; init; }

    /// <summary>Whether its forecasts are scored by class of node, which makes many outbreaks affordable.</summary>
    public bool IsScoredByClass { get; init; }

    /// <summary>How many of the latest snapshots a fit simulates outbreaks on.</summary>
    public int SnapshotsSimulated { get; init; } = 1;

    /// <summary>Whether it can forecast for an index case that had no link in the latest snapshot.</summary>
    public bool UsesOlderLinks { get; init; }

    /// <summary>Given the number of nodes, the threads to use unless told otherwise. Null is all cores.</summary>
    public Func<int, int?> UsualThreads { get; init; } = _ => null;
}
