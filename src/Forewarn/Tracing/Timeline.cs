using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>
/// The contacts of a period, or all, in order of time, and an undirected one once each way. A tick is the rank of a
/// distinct time.
/// </summary>
internal sealed class Timeline
{
    public Timeline(ContactLog contacts, TracePeriod? period = null, bool undirected = false)
    {
        ReadOnlySpan<double> times = contacts.Times;
        ReadOnlySpan<int> inside = InOrder(
            times,
            period?.From.Value ?? double.MinValue,
            period?.Last ?? double.MaxValue
        );
        NodeCount = contacts.Nodes.Count;
        ContactCount = inside.Length;
        Sources = new int[inside.Length * (undirected ? 2 : 1)];
        Targets = new int[Sources.Length];
        List<int> tickStarts = [];
        List<double> tickTimes = [];
        int place = 0;
        foreach (int contact in inside)
        {
            int source = contacts.Sources[contact];
            int target = contacts.Targets[contact];
            if (place == 0 || times[contact] != tickTimes[^1])
            {
                tickStarts.Add(place);
                // Adding zero turns −0 into 0.
                tickTimes.Add(times[contact] + 0.0);
            }

            Sources[place] = source;
            Targets[place] = target;
            place++;
            if (undirected)
            {
                Sources[place] = target;
                Targets[place] = source;
                place++;
            }
        }

        TickStarts = [.. tickStarts, place];
        Times = [.. tickTimes];
    }

    public int NodeCount { get; }

    /// <summary>The number of records in the period.</summary>
    public int ContactCount { get; }

    public int[] Sources { get; }

    public int[] Targets { get; }

    /// <summary>
    /// The contacts of a tick are those from <c>TickStarts[tick]</c> up to <c>TickStarts[tick + 1]</c>.
    /// </summary>
    public int[] TickStarts { get; }

    /// <summary>The time of each tick.</summary>
    public double[] Times { get; }

    // Registries usually come sorted by date, which spares the sort.
    private static ReadOnlySpan<int> InOrder(ReadOnlySpan<double> times, double from, double last)
    {
        var inside = new List<int>();
        bool sorted = true;
        for (int contact = 0; contact < times.Length; contact++)
        {
            if (times[contact] >= from && times[contact] <= last)
            {
                sorted &= inside.Count == 0 || times[inside[^1]] <= times[contact];
                inside.Add(contact);
            }
        }

        if (sorted)
        {
            return CollectionsMarshal.AsSpan(inside);
        }

        var keys = new ulong[inside.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ~RadixSort.Descending(times[inside[i]]);
        }

        return Array.ConvertAll(RadixSort.Order(keys), position => inside[position]);
    }
}
