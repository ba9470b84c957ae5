using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>A changing set of transmissions, each under a handle, listed by sender and by receiver.</summary>
internal sealed class TransmissionPool(NodeStates nodes)
{
    public const int None = -1;

    private readonly Stack<int> freed = new();
    private Entry[] entries = new Entry[256];
    private int used;
    private int firstIntroduction = None;

    public ref readonly Transmission this[int handle] => ref entries[handle].Transmission;

    /// <summary>Introductions are listed under the sender −1.</summary>
    public int FirstSentBy(int sender) => sender < 0 ? firstIntroduction : nodes[sender].FirstSent;

    public int NextSent(int handle) => entries[handle].NextSent;

    public int FirstReceivedBy(int receiver) => nodes[receiver].FirstReceived;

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
        ref int sent = ref FirstSent(entry.Transmission.Sender);
        entry.NextSent = sent;
        sent = handle;
        ref int received = ref nodes.Edit(entry.Transmission.Receiver).FirstReceived;
        entry.NextReceived = received;
        received = handle;
        entry.PreviousSent = None;
        entry.PreviousReceived = None;
        if (entry.NextSent != None)
        {
            entries[entry.NextSent].PreviousSent = handle;
        }

        if (entry.NextReceived != None)
        {
            entries[entry.NextReceived].PreviousReceived = handle;
        }
    }

    /// <summary>Takes a transmission off the lists. Its handle stays valid until it is freed.</summary>
    public void Unlink(int handle)
    {
        ref Entry entry = ref entries[handle];
        ref int toSent = ref entry.PreviousSent == None
            ? ref FirstSent(entry.Transmission.Sender)
            : ref entries[entry.PreviousSent].NextSent;
        ref int toReceived = ref entry.PreviousReceived == None
            ? ref nodes.Edit(entry.Transmission.Receiver).FirstReceived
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

    /// <summary>Adds to a list what a node sends from a time up to, but without, another.</summary>
    public void AddSent(int sender, double from, double end, List<Transmission> list)
    {
        for (int handle = FirstSentBy(sender); handle != None; handle = NextSent(handle))
        {
            if (this[handle].Time >= from && this[handle].Time < end)
            {
                list.Add(this[handle]);
            }
        }
    }

    /// <summary>The handle of the transmission along a recorded contact, if it is in the set.</summary>
    public int FindRecorded(in Transmission recorded)
    {
        int handle = FirstReceivedBy(recorded.Receiver);
        while (handle != None && entries[handle].Transmission != recorded)
        {
            handle = entries[handle].NextReceived;
        }

        return handle;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int FirstSent(int sender) => ref sender < 0 ? ref firstIntroduction : ref nodes.Edit(sender).FirstSent;

    private struct Entry
    {
        public Transmission Transmission;
        public int NextSent;
        public int PreviousSent;
        public int NextReceived;
        public int PreviousReceived;
    }
}
