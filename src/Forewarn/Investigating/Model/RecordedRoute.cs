using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The contacts on record from the start of the clock to today. Each node's are in order of time.</summary>
internal sealed class RecordedRoute
{
    private readonly Contact[] inOrder;
    private readonly Groups senders;
    private readonly Groups receivers;

    // Copies in the order of the groups, so that a node's contacts lie side by side.
    private readonly Contact[] bySender;
    private readonly Contact[] byReceiver;
    private readonly double[] weightFromHereOn;
    private readonly int nodeCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RecordedRoute(Contact[] inOrder, int nodeCount)
    {
        this.inOrder = inOrder;
        this.nodeCount = nodeCount;
        for (int number = 0; number < inOrder.Length; number++)
        {
            inOrder[number] = inOrder[number] with { Number = number };
        }

        senders = new Groups(Array.ConvertAll(inOrder, contact => contact.Sender), nodeCount);
        receivers = new Groups(Array.ConvertAll(inOrder, contact => contact.Receiver), nodeCount);
        bySender = Array.ConvertAll(senders.Items.ToArray(), number => inOrder[number]);
        byReceiver = Array.ConvertAll(receivers.Items.ToArray(), number => inOrder[number]);
        weightFromHereOn = new double[inOrder.Length];
        double later = 0;
        for (int i = bySender.Length - 1; i >= 0; i--)
        {
            bool isLast = i == bySender.Length - 1 || bySender[i + 1].Sender != bySender[i].Sender;
            later = bySender[i].Weight + (isLast ? 0 : later);
            weightFromHereOn[i] = later;
        }
    }

    public ref readonly Contact this[int number] => ref inOrder[number];

    public static RecordedRoute None(int nodeCount) => new([], nodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RecordedRoute Of(PastContacts past, StepClock clock, bool undirected)
    {
        List<Contact> kept = [];
        for (int link = 0; link < past.LinkCount; link++)
        {
            ReadOnlySpan<double> times = past.TimesOf(link);
            for (int i = times.Length - 1; i >= 0 && clock.PositionOf(times[i]) >= 0; i--)
            {
                double time = clock.PositionOf(times[i]);
                var contact = new Contact(past.Sources[link], past.Targets[link], time, past.WeightsOf(link)[i]);
                kept.Add(contact);
                if (undirected)
                {
                    kept.Add(contact with { Sender = contact.Receiver, Receiver = contact.Sender });
                }
            }
        }

        int[] order = RadixSort.Order([.. kept.Select(contact => RadixSort.Descending(-contact.Time))]);
        return new RecordedRoute(Array.ConvertAll(order, index => kept[index]), past.NodeCount);
    }

    /// <summary>The same without what nodes sent once they were isolated.</summary>
    public RecordedRoute Respecting(Evidence evidence)
    {
        bool IsInTime(Contact contact) => contact.Time < evidence.IsolatedAt(contact.Sender);
        return evidence.HasIsolation ? new RecordedRoute(Array.FindAll(inOrder, IsInTime), nodeCount) : this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Contact> SentBy(int node) => bySender.AsSpan(senders.StartOf(node)..senders.StartOf(node + 1));

    /// <summary>Starts fetching where a node's sent contacts lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchPlaceOf(int node) => senders.PrefetchStartOf(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Contact> ReceivedBy(int node) =>
        byReceiver.AsSpan(receivers.StartOf(node)..receivers.StartOf(node + 1));

    /// <summary>A node's contacts as a sender, from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Contact> SentFrom(int node, double time)
    {
        ReadOnlySpan<Contact> sent = SentBy(node);
        int first = sent.Length;
        while (first > 0 && sent[first - 1].Time >= time)
        {
            first--;
        }

        return sent[first..];
    }

    public double WeightSentFrom(int node, double time) =>
        SentFrom(node, time).Length is > 0 and int count ? weightFromHereOn[senders.StartOf(node + 1) - count] : 0;

    internal readonly record struct Contact(int Sender, int Receiver, double Time, float Weight, int Number = 0)
    {
        public Transmission AsTransmission => new(Sender, Receiver, Time, Route.Recorded, Number);
    }
}
