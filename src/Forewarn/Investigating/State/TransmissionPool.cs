namespace Forewarn;

/// <summary>
/// A chain's transmissions, by number, in lists for each sender and each receiver. Changes can be undone until they are
/// kept, and no number is used again before then. The number 0 ends a list.
/// </summary>
internal sealed class TransmissionPool(int nodeCount)
{
    // The outside has the first place, so a node's is one further on.
    private readonly (int Pinned, int Free, int Received)[] heads = new (int, int, int)[nodeCount + 1];
    private readonly Stack<int> unused = new();

    // Numbers that were added, and the negatives of those that were removed.
    private readonly List<int> changes = [];
    private Entry[] entries = new Entry[64];
    private int used = 1;

    /// <summary>The transmissions that were ever added or removed, as a measure of work.</summary>
    public long ChangeCount { get; private set; }

    public ref readonly Transmission this[int number] => ref entries[number].Transmission;

    public bool IsPinned(int number) => entries[number].IsPinned;

    public bool Holds(int number) => entries[number].IsHeld;

    /// <summary>A sender's pinned or its free transmissions. The current one may be removed meanwhile.</summary>
    public Numbers SentBy(int sender, bool pinned) =>
        new(this, pinned ? heads[sender + 1].Pinned : heads[sender + 1].Free, 0, bySender: true);

    /// <summary>The pinned ones, and then the free.</summary>
    public Numbers SentBy(int sender) => new(this, heads[sender + 1].Pinned, heads[sender + 1].Free, bySender: true);

    public Numbers ReceivedBy(int receiver) => new(this, heads[receiver + 1].Received, 0, bySender: false);

    public int Add(in Transmission transmission, bool pinned)
    {
        if (!unused.TryPop(out int number))
        {
            number = used;
            used++;
            if (used > entries.Length)
            {
                Array.Resize(ref entries, 2 * used);
            }
        }

        entries[number] = new Entry { Transmission = transmission, IsPinned = pinned };
        Link(number);
        changes.Add(number);
        return number;
    }

    public void Remove(int number)
    {
        Unlink(number);
        changes.Add(-number);
    }

    public void Keep()
    {
        foreach (int change in changes)
        {
            if (change < 0)
            {
                unused.Push(-change);
            }
        }

        Forget();
    }

    public void Undo()
    {
        for (int i = changes.Count - 1; i >= 0; i--)
        {
            if (changes[i] < 0)
            {
                Link(-changes[i]);
            }
            else
            {
                Unlink(changes[i]);
                unused.Push(changes[i]);
            }
        }

        Forget();
    }

    private void Forget()
    {
        ChangeCount += changes.Count;
        changes.Clear();
    }

    private ref int SentHeadOf(in Entry entry)
    {
        ref var ofSender = ref heads[entry.Transmission.Sender + 1];
        return ref entry.IsPinned ? ref ofSender.Pinned : ref ofSender.Free;
    }

    // The entry of number 0 takes the writes to a neighbour that is not there.
    private void Link(int number)
    {
        ref Entry entry = ref entries[number];
        ref int sent = ref SentHeadOf(entry);
        ref int received = ref heads[entry.Transmission.Receiver + 1].Received;
        entry.IsHeld = true;
        entry.BySender = (0, sent);
        entry.ByReceiver = (0, received);
        entries[sent].BySender.Previous = number;
        entries[received].ByReceiver.Previous = number;
        sent = number;
        received = number;
    }

    private void Unlink(int number)
    {
        ref Entry entry = ref entries[number];
        var sent = entry.BySender;
        var received = entry.ByReceiver;
        entry.IsHeld = false;
        entries[sent.Next].BySender.Previous = sent.Previous;
        entries[received.Next].ByReceiver.Previous = received.Previous;
        ref int toSent = ref sent.Previous == 0 ? ref SentHeadOf(entry) : ref entries[sent.Previous].BySender.Next;
        ref int toReceived = ref received.Previous == 0
            ? ref heads[entry.Transmission.Receiver + 1].Received
            : ref entries[received.Previous].ByReceiver.Next;
        toSent = sent.Next;
        toReceived = received.Next;
    }

    /// <summary>The numbers in one list, and then in another.</summary>
    internal struct Numbers(TransmissionPool pool, int next, int second, bool bySender)
    {
        public int Current { get; private set; }

        public readonly Numbers GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next == 0)
            {
                (next, second) = (second, 0);
            }

            Current = next;
            ref Entry entry = ref pool.entries[next];
            next = bySender ? entry.BySender.Next : entry.ByReceiver.Next;
            return Current != 0;
        }

        /// <summary>Fills a list with their transmissions.</summary>
        public List<Transmission> Into(List<Transmission> list)
        {
            list.Clear();
            while (MoveNext())
            {
                list.Add(pool[Current]);
            }

            return list;
        }
    }

    private struct Entry
    {
        public Transmission Transmission;
        public (int Previous, int Next) BySender;
        public (int Previous, int Next) ByReceiver;
        public bool IsPinned;
        public bool IsHeld;
    }
}
