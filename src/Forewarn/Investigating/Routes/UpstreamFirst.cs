namespace Forewarn;

/// <summary>
/// Orders the contacts of one time so that what a node receives comes before what it sends, as on a market day. Where
/// contacts form a loop, one of them has to come first, and the chains through it are lost.
/// </summary>
internal sealed class UpstreamFirst(int nodeCount)
{
    // The contacts as a list for each sender, holding places plus one so that 0 ends it.
    private readonly int[] firstContact = new int[nodeCount];
    private readonly int[] finished = new int[nodeCount];
    private readonly Stack<(int Node, int Contact)> path = new();
    private int finishedCount;

    public void Sort(Span<Contact> contacts)
    {
        var next = new int[contacts.Length + 1];
        for (int place = 0; place < contacts.Length; place++)
        {
            next[place + 1] = firstContact[contacts[place].Sender];
            firstContact[contacts[place].Sender] = place + 1;
        }

        var keys = new long[contacts.Length];
        for (int place = 0; place < contacts.Length; place++)
        {
            Search(contacts[place].Sender, contacts, next);
            keys[place] = ((long)-finished[contacts[place].Sender] << 32) + place;
        }

        keys.AsSpan().Sort(contacts);
    }

    /// <summary>In a depth-first search, a node finishes after all that lie downstream of it.</summary>
    private void Search(int start, ReadOnlySpan<Contact> contacts, int[] next)
    {
        Enter(start);
        while (path.TryPop(out var top))
        {
            if (top.Contact == 0)
            {
                finishedCount++;
                finished[top.Node] = finishedCount;
                continue;
            }

            path.Push((top.Node, next[top.Contact]));
            Enter(contacts[top.Contact - 1].Receiver);
        }
    }

    private void Enter(int node)
    {
        if (firstContact[node] != 0)
        {
            path.Push((node, firstContact[node]));
            firstContact[node] = 0;
        }
    }
}
