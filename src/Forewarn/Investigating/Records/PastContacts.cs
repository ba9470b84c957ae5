using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The links and contacts on record up to a time. Whatever reads only this cannot see later ones.</summary>
internal sealed class PastContacts
{
    private readonly LinkedContacts all;
    private readonly Links links;

    public PastContacts(LinkedContacts all, double cutoff)
    {
        this.all = all;
        links = UpTo(all, cutoff);
        HasContact = new bool[all.Nodes.Count];
        for (int link = 0; link < links.Count; link++)
        {
            ContactCount += links.Ends[link] - links.Starts[link];
            FirstTime = double.MinNative(FirstTime, all.Times[links.Starts[link]]);
            LastTime = double.MaxNative(LastTime, all.Times[links.Ends[link] - 1]);
            HasContact[links.Sources[link]] = true;
            HasContact[links.Targets[link]] = true;
        }
    }

    public int NodeCount => all.Nodes.Count;

    public bool HasWeights => all.HasWeights;

    public int LinkCount => links.Count;

    public int ContactCount { get; }

    public double FirstTime { get; } = double.PositiveInfinity;

    public double LastTime { get; } = double.NegativeInfinity;

    /// <summary>By node.</summary>
    public bool[] HasContact { get; }

    /// <summary>By link. Links are in order of source, and then of target.</summary>
    public int[] Sources => links.Sources;

    public int[] Targets => links.Targets;

    /// <summary>The times of a link's contacts, in order. There is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> TimesOf(int link) => all.Times.AsSpan(links.Starts[link]..links.Ends[link]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> WeightsOf(int link) => all.Weights.AsSpan(links.Starts[link]..links.Ends[link]);

    /// <summary>The link between two nodes, or −1.</summary>
    public int Find(int source, int target)
    {
        int first = Rising.CountAtMost<int>(Sources, source - 1);
        int place = Targets.AsSpan(first..Rising.CountAtMost<int>(Sources, source)).BinarySearch(target);
        return place < 0 ? -1 : first + place;
    }

    /// <summary>Shares the links of all the records, when none of those is later.</summary>
    private static Links UpTo(LinkedContacts all, double cutoff)
    {
        Links every = all.Links;
        if (every.Ends.All(end => all.Times[end - 1] <= cutoff))
        {
            return every;
        }

        var earlier = new Links(every.Starts.Count(start => all.Times[start] <= cutoff));
        int kept = 0;
        for (int link = 0; link < every.Count; link++)
        {
            int start = every.Starts[link];
            int end = start + Rising.CountAtMost<double>(all.Times.AsSpan(start..every.Ends[link]), cutoff);
            if (end > start)
            {
                earlier.Set(kept, every.Sources[link], every.Targets[link], start, end);
                kept++;
            }
        }

        return earlier;
    }
}
