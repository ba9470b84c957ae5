namespace Forewarn;

/// <summary>One spreader for each snapshot, because drawing its transmissions is costly. Any thread may ask.</summary>
internal sealed class SpreaderCache(OutbreakOptions options)
{
    private readonly Dictionary<Snapshot, Spreader> spreaders = [];

    public Spreader On(Snapshot snapshot)
    {
        lock (spreaders)
        {
            if (!spreaders.TryGetValue(snapshot, out Spreader? spreader))
            {
                spreader = new Spreader(snapshot, options);
                spreaders.Add(snapshot, spreader);
            }

            return spreader;
        }
    }

    /// <summary>Stochastic spreaders are large, and can be drawn again if need be.</summary>
    public void Forget(IEnumerable<Snapshot> snapshots)
    {
        lock (spreaders)
        {
            foreach (Snapshot snapshot in snapshots)
            {
                spreaders.Remove(snapshot);
            }
        }
    }
}
