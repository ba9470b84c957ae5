namespace Forewarn;

/// <summary>The contacts on record from the start of the clock to today. Each node's are in order of time.</summary>
internal sealed class RecordedRoute
{
    /// <summary>The gap, in steps, that puts the contacts of one time in an order.</summary>
    private const double Instant = 1e-11;

    private readonly Contact[] inOrder;
    private readonly Groups senders;
    private readonly Groups receivers;

    // Copies in the order of the groups, so that a node's contacts lie side by side.
    private readonly Contact[] bySender;
    private readonly Contact[] byReceiver;

    private RecordedRoute(Contact[] inOrder, int nodeCount)
    {
        this.inOrder = inOrder;
        var order = new UpstreamFirst(nodeCount);
        for (int start = 0, end = 0; start < inOrder.Length; start = end)
        {
            while (end < inOrder.Length && inOrder[end].Time == inOrder[start].Time)
            {
                end++;
            }

            order.Sort(inOrder.AsSpan(start..end));
            for (int number = start; number < end; number++)
            {
                double position = inOrder[number].Time + ((number - start + 1) * Instant);
                inOrder[number] = inOrder[number] with { Number = number, Position = position };
            }
        }

        senders = new Groups(Array.ConvertAll(inOrder, contact => contact.Sender), nodeCount);
        receivers = new Groups(Array.ConvertAll(inOrder, contact => contact.Receiver), nodeCount);
        bySender = Array.ConvertAll(senders.Items, number => inOrder[number]);
        byReceiver = Array.ConvertAll(receivers.Items, number => inOrder[number]);
    }

    public ref readonly Contact this[int number] => ref inOrder[number];

    public static RecordedRoute None(int nodeCount) => new([], nodeCount);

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

    /// <summary>With positions on the clock for times.</summary>
    public ContactLog AsLog(NodeIds ids)
    {
        T[] Column<T>(Converter<Contact, T> valueOf) => Array.ConvertAll(inOrder, valueOf);

        int[] from = Column(contact => contact.Sender);
        int[] to = Column(contact => contact.Receiver);
        return new ContactLog(ids, inOrder.Length, from, to, Column(contact => contact.Time), null, hasDates: false);
    }

    public ReadOnlySpan<Contact> SentBy(int node) => bySender.AsSpan(senders.StartOf(node)..senders.StartOf(node + 1));

    public ReadOnlySpan<Contact> ReceivedBy(int node) =>
        byReceiver.AsSpan(receivers.StartOf(node)..receivers.StartOf(node + 1));

    /// <summary>A node's contacts as a sender, from a time on.</summary>
    public ReadOnlySpan<Contact> SentFrom(int node, double time)
    {
        ReadOnlySpan<Contact> sent = SentBy(node);
        int first = sent.Length;
        while (first > 0 && sent[first - 1].Position >= time)
        {
            first--;
        }

        return sent[first..];
    }
}

/// <summary>A contact on record, in one direction. Its time is a position on the clock, and its weight 1 if it has none.</summary>
internal readonly record struct Contact(int Sender, int Receiver, double Time, float Weight)
{
    public int Number { get; init; }

    /// <summary>A hair after <see cref="Time"/>, so that no two contacts tie and those of one time can chain.</summary>
    public double Position { get; init; }

    public int Step => (int)Position;

    public Transmission AsTransmission => new(Sender, Receiver, Position, Route.Recorded, Number);
}
