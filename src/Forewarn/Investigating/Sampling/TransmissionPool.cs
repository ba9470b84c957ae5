namespace Forewarn;

/// <summary>A changing set of transmissions, each under a handle, listed by sender and by receiver.</summary>
internal sealed class TransmissionPool
{
    public const int None = -1;

    private readonly int[] firstSent;
    private readonly int[] firstReceived;
    private readonly Stack<int> freed = new();
    private Entry[] entries = new Entry[256];
    private int used;

    public TransmissionPool(int nodeCount)
    {
        // Introductions are listed under the sender −1.
        firstSent = new int[nodeCount + 1];
        firstReceived = new int[nodeCount];
        Array.Fill(firstSent, None);
        Array.Fill(firstReceived, None);
    }

    public ref readonly Transmission this[int handle] => ref entries[handle].Transmission;

    public int FirstSentBy(int sender) => firstSent[sender + 1];

    public int NextSent(int handle) => entries[handle].NextSent;

    public int FirstReceivedBy(int receiver) => firstReceived[receiver];

    public int NextReceived(int handle) => entries[handle].NextReceived;

    public int Add(in Transmission transmission)
    {
        if (!freed.TryPop(out int handle))
        {
            handle = used++;
            if (handle == entries.Length)
            {
                Array.Resize(ref entries, 2 * handle);
            }
        }

        entries[handle].Transmission = transmission;
        Link(handle);
        return handle;
    }

    /// <summary>Lists a transmission again after <see cref="Unlink"/>.</summary>
    public void Link(int handle)
    {
        ref Entry entry = ref entries[handle];
        ref int sent = ref firstSent[entry.Transmission.Sender + 1];
        ref int received = ref firstReceived[entry.Transmission.Receiver];
        entry.NextSent = sent;
        entry.NextReceived = received;
        entry.PreviousSent = None;
        entry.PreviousReceived = None;
        if (sent != None)
        {
            entries[sent].PreviousSent = handle;
        }

        if (received != None)
        {
            entries[received].PreviousReceived = handle;
        }

        sent = handle;
        received = handle;
    }

    /// <summary>Takes a transmission off the lists. Its handle stays valid until it is freed.</summary>
    public void Unlink(int handle)
    {
        ref Entry entry = ref entries[handle];
        ref int toSent = ref entry.PreviousSent == None
            ? ref firstSent[entry.Transmission.Sender + 1]
            : ref entries[entry.PreviousSent].NextSent;
        ref int toReceived = ref entry.PreviousReceived == None
            ? ref firstReceived[entry.Transmission.Receiver]
            : ref entries[entry.PreviousReceived].NextReceived;
        toSent = entry.NextSent;
        toReceived = entry.NextReceived;
        if (entry.NextSent != None)
        {
            entries[entry.NextSent].PreviousSent = entry.PreviousSent;
        }

        if (entry.NextReceived != None)
        {
            entries[entry.NextReceived].PreviousReceived = entry.PreviousReceived;
        }
    }

    public void Free(int handle) => freed.Push(handle);

    /// <summary>The handle of the transmission along a recorded contact, if it is in the set.</summary>
    public int FindRecorded(in Transmission recorded)
    {
        int handle = firstReceived[recorded.Receiver];
        while (handle != None && entries[handle].Transmission != recorded)
        {
            handle = entries[handle].NextReceived;
        }

        return handle;
    }

    private struct Entry
    {
        public Transmission Transmission;
        public int NextSent;
        public int PreviousSent;
        public int NextReceived;
        public int PreviousReceived;
    }
}
