namespace Forewarn;

/// <summary>
/// π_L and π_D for each index case on one pair of snapshots. Null is undefined: no such node was infected on the first.
/// </summary>
internal sealed record PairPotentials(double?[] Loyal, double?[] Disloyal)
{
    public static double? Share(double part, double whole) => whole > 0 ? part / whole : null;
}
