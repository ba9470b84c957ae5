namespace Forewarn;

/// <summary>Spread on the contacts that took place, from any node with a contact, at any time in a period.</summary>
internal sealed class RecordedSpread(
    PastContacts past,
    Background background,
    StepClock clock,
    double first,
    double last
) : IOnwardSpread
{
    private readonly RecordedRoute contacts = RecordedRoute.Of(past, clock, background.IsUndirected);
    private readonly int[] sources = [.. Enumerable.Range(0, past.NodeCount).Where(node => past.HasContact[node])];

    public int NodeCount => past.NodeCount;

    public double StepLength => clock.Length;

    public (int Node, double Time) DrawSource(SeededRandom random) =>
        (sources[random.Next(sources.Length)], clock.PositionOf(last - ((last - first) * random.NextDouble())));

    public void Transmit(int node, double from, double until, SeededRandom random, PriorityQueue<int, double> queue)
    {
        foreach (Contact contact in contacts.SentFrom(node, from))
        {
            if (contact.Position > until)
            {
                break;
            }

            if (random.NextExponential() < background.Hazard * contact.Weight)
            {
                queue.Enqueue(contact.Receiver, contact.Position);
            }
        }
    }
}
