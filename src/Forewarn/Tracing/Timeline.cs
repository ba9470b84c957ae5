using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The contacts of a period in order of time, an undirected one once each way. A tick is the rank of a distinct time.</summary>
internal sealed class Timeline
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Timeline(ContactLog contacts, TracePeriod period, bool undirected)
    {
        ReadOnlySpan<double> times = contacts.Times;
        double from = period.From.Value, last = period.Last;
        var inside = new List<int>();
        for (int contact = 0; contact < times.Length; contact++)
        {
            if (times[contact] >= from && times[contact] <= last)
            {
                inside.Add(contact);
            }
        }

        var keys = new ulong[inside.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ~RadixSort.Descending(times[inside[i]]);
        }

        (NodeCount, ContactCount) = (contacts.Nodes.Count, inside.Count);
        Sources = new int[inside.Count * (undirected ? 2 : 1)];
        Targets = new int[Sources.Length];
        List<int> tickStarts = [];
        List<double> tickTimes = [];
        int place = 0;
        foreach (int position in RadixSort.Order(keys))
        {
            int contact = inside[position], source = contacts.Sources[contact], target = contacts.Targets[contact];
            if (place == 0 || times[contact] != tickTimes[^1])
            {
                tickStarts.Add(place);
                tickTimes.Add(times[contact] + 0.0);
            }

            (Sources[place], Targets[place++]) = (source, target);
            if (undirected)
            {
                (Sources[place], Targets[place++]) = (target, source);
            }
        }

        (TickStarts, Times) = ([.. tickStarts, place], [.. tickTimes]);
    }

    public int NodeCount { get; }

    /// <summary>The number of records in the period.</summary>
    public int ContactCount { get; }

    public int[] Sources { get; }

    public int[] Targets { get; }

    /// <summary>The contacts of a tick are those from <c>TickStarts[tick]</c> up to <c>TickStarts[tick + 1]</c>.</summary>
    public int[] TickStarts { get; }

    /// <summary>The time of each tick.</summary>
    public double[] Times { get; }
}
