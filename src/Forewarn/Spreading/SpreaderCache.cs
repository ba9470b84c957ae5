namespace Forewarn;

/// <summary>One spreader for each snapshot, because drawing its transmissions is costly. Any thread may ask.</summary>
internal sealed class SpreaderCache(OutbreakOptions options, int nodeCount)
{
    // Under stochastic spread, each such link holds hundreds of bytes.
    private const int LinksOfLargeSnapshot = 100_000;

    private readonly BatchSearches batches = new(nodeCount);
    private readonly Dictionary<Snapshot, Spreader> spreaders = [];
    private bool forgotLargeOne;

    /// <summary>Whether a spreader on this snapshot takes enough memory to be worth a collection.</summary>
    public static bool HoldsMuch(Snapshot snapshot, OutbreakOptions options) =>
        options.IsStochastic && snapshot.LinkCount > LinksOfLargeSnapshot;

    public Spreader On(Snapshot snapshot)
    {
        lock (spreaders)
        {
            // Left alone, the collector lets several dead spreaders pile up beside the live ones.
            if (forgotLargeOne)
            {
                GC.Collect();
                forgotLargeOne = false;
            }

            if (spreaders.TryGetValue(snapshot, out Spreader? known))
            {
                return known;
            }

            var spreader = new Spreader(snapshot, options) { Batches = batches };
            spreaders.Add(snapshot, spreader);
            return spreader;
        }
    }

    /// <summary>They can be drawn again if need be, with the same result.</summary>
    public void Forget(IEnumerable<Snapshot> snapshots)
    {
        lock (spreaders)
        {
            foreach (Snapshot snapshot in snapshots)
            {
                bool wasKept = spreaders.Remove(snapshot);
                forgotLargeOne |= wasKept && IsLarge(snapshot);
            }
        }
    }

    /// <summary>Forgets only those whose memory matters more than the time to draw them again.</summary>
    public void ForgetLarge(IEnumerable<Snapshot> snapshots) => Forget(snapshots.Where(IsLarge));

    private bool IsLarge(Snapshot snapshot) => HoldsMuch(snapshot, options);
}
