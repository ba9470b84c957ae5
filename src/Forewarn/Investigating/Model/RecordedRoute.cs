namespace Forewarn;

/// <summary>
/// The contacts on record from the start of the clock to today, in order of time, less those in isolation.
/// </summary>
internal sealed class RecordedRoute
{
    private readonly Contact[] contacts;
    private readonly double[] weightFromHereOn;

    public RecordedRoute(
        PastContacts? past,
        int nodeCount,
        StepClock clock,
        bool undirected,
        Func<int, double> isolatedAt
    )
    {
        List<Contact> kept = [];
        for (int link = 0; link < past?.LinkCount; link++)
        {
            ReadOnlySpan<double> times = past.TimesOf(link);
            for (int i = times.Length - 1; i >= 0 && clock.PositionOf(times[i]) >= 0; i--)
            {
                var contact = new Contact(
                    past.Sources[link],
                    past.Targets[link],
                    clock.PositionOf(times[i]),
                    past.WeightsOf(link)[i]
                );
                kept.Add(contact);
                if (undirected)
                {
                    kept.Add(contact with { Sender = contact.Receiver, Receiver = contact.Sender });
                }
            }
        }

        contacts =
        [
            .. kept.Where(contact => contact.Time < isolatedAt(contact.Sender)).OrderBy(contact => contact.Time),
        ];
        BySender = new Groups(Array.ConvertAll(contacts, contact => contact.Sender), nodeCount);
        ByReceiver = new Groups(Array.ConvertAll(contacts, contact => contact.Receiver), nodeCount);

        weightFromHereOn = new double[contacts.Length];
        var later = new double[nodeCount];
        for (int contact = contacts.Length - 1; contact >= 0; contact--)
        {
            later[contacts[contact].Sender] += contacts[contact].Weight;
            weightFromHereOn[contact] = later[contacts[contact].Sender];
        }
    }

    public int Count => contacts.Length;

    public Groups BySender { get; }

    public Groups ByReceiver { get; }

    public ref readonly Contact this[int contact] => ref contacts[contact];

    public Transmission Along(int contact) =>
        new(contacts[contact].Sender, contacts[contact].Receiver, contacts[contact].Time, Route.Recorded, contact);

    /// <summary>A node's contacts as a sender, from a time on.</summary>
    public ReadOnlySpan<int> SentFrom(int node, double time)
    {
        ReadOnlySpan<int> sent = BySender[node];
        int low = 0;
        int high = sent.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (contacts[sent[middle]].Time < time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return sent[low..];
    }

    public double WeightSentFrom(int node, double time) =>
        SentFrom(node, time) is [int first, ..] ? weightFromHereOn[first] : 0;

    internal readonly record struct Contact(int Sender, int Receiver, double Time, float Weight);
}
