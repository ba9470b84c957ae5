using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The links and contacts on record up to a time. Whatever reads only this cannot see later ones.</summary>
internal sealed class PastContacts
{
    private readonly LinkedContacts all;
    private readonly int[] starts;
    private readonly int[] ends;
    private readonly int[] sources;
    private readonly int[] targets;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PastContacts(LinkedContacts all, double cutoff)
    {
        this.all = all;
        int most = all.LinkSources.Count;
        starts = new int[most];
        ends = new int[most];
        sources = new int[most];
        targets = new int[most];
        HasContact = new bool[all.Nodes.Count];
        for (int link = 0; link < most; link++)
        {
            int start = all.LinkStarts[link];
            int end = all.LinkStarts[link + 1];
            while (end > start && all.Times[end - 1] > cutoff)
            {
                end--;
            }

            if (end > start)
            {
                Keep(all.LinkSources[link], all.LinkTargets[link], start, end);
            }
        }
    }

    public int NodeCount => all.Nodes.Count;

    public bool HasWeights => all.HasWeights;

    public int LinkCount { get; private set; }

    public int ContactCount { get; private set; }

    public double FirstTime { get; private set; } = double.PositiveInfinity;

    public double LastTime { get; private set; } = double.NegativeInfinity;

    /// <summary>By node.</summary>
    public bool[] HasContact { get; }

    /// <summary>By link. Links are in order of source, and then of target.</summary>
    public ReadOnlySpan<int> Sources => sources.AsSpan(0, LinkCount);

    public ReadOnlySpan<int> Targets => targets.AsSpan(0, LinkCount);

    /// <summary>The times of a link's contacts, in order. There is at least one.</summary>
    public ReadOnlySpan<double> TimesOf(int link) => all.Times.AsSpan(starts[link], ends[link] - starts[link]);

    public ReadOnlySpan<float> WeightsOf(int link) => all.Weights.AsSpan(starts[link], ends[link] - starts[link]);

    /// <summary>The link between two nodes, or −1.</summary>
    public int Find(int source, int target)
    {
        int low = 0;
        int high = LinkCount;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (sources[middle] < source || (sources[middle] == source && targets[middle] < target))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < LinkCount && sources[low] == source && targets[low] == target ? low : -1;
    }

    private void Keep(int source, int target, int start, int end)
    {
        starts[LinkCount] = start;
        ends[LinkCount] = end;
        sources[LinkCount] = source;
        targets[LinkCount] = target;
        LinkCount++;
        ContactCount += end - start;
        FirstTime = Math.Min(FirstTime, all.Times[start]);
        LastTime = Math.Max(LastTime, all.Times[end - 1]);
        HasContact[source] = true;
        HasContact[target] = true;
    }
}
