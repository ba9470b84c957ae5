namespace Forewarn.Files;

/// <summary>Notices contacts that were stored once, with the smaller id first, and so have no real direction.</summary>
internal static class PairOrder
{
    // Each pair is in order by chance half of the time. Columns named "from" and "to" need more to be doubted.
    private const int FewestPairs = 5;
    private const int FewestNamedPairs = 20;

    /// <summary>What to say if the contacts are taken one way only, or null when their order means something.</summary>
    public static string? Warning(ContactLog log, bool areNamed)
    {
        ReadOnlySpan<int> sources = log.Sources;
        ReadOnlySpan<int> targets = log.Targets;
        bool isRising = sources[0] < targets[0];
        int enough = areNamed ? FewestNamedPairs : FewestPairs;
        HashSet<long> pairs = [];
        for (int i = 0; i < sources.Length; i++)
        {
            if ((sources[i] < targets[i]) != isRising)
            {
                return null;
            }

            if (pairs.Count < enough)
            {
                pairs.Add(((long)sources[i] << 32) | (uint)targets[i]);
            }
        }

        return pairs.Count < enough
            ? null
            : $"Every contact has the {(isRising ? "smaller" : "larger")} id first, as when each pair is stored once. "
                + $"They were taken in that direction only. If they transmit both ways, give {Setting.Undirected}.";
    }
}
