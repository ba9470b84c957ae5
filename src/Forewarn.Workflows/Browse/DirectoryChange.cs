namespace Forewarn.Workflows;

/// <summary>How the nodes and contacts of some files differ from those of others.</summary>
public sealed class DirectoryChange
{
    private DirectoryChange() { }

    /// <summary>The ids that only the later files have.</summary>
    public IReadOnlyList<string> NewNodes { get; private init; } = [];

    /// <summary>The ids whose attributes differ.</summary>
    public IReadOnlyList<string> ChangedNodes { get; private init; } = [];

    /// <summary>The ids that only the earlier files have.</summary>
    public IReadOnlyList<string> GoneNodes { get; private init; } = [];

    /// <summary>
    /// The number of contacts that only the later files have. A contact is its two ends and its time.
    /// </summary>
    public int NewContacts { get; private init; }

    /// <summary>The number of contacts that only the earlier files have.</summary>
    public int GoneContacts { get; private init; }

    /// <summary>Compares two directories. Without an earlier one, everything is new.</summary>
    public static DirectoryChange Between(NodeDirectory? earlier, NodeDirectory later)
    {
        ArgumentNullException.ThrowIfNull(later);
        if (earlier is null)
        {
            return new DirectoryChange { NewNodes = [.. later.Log.Nodes], NewContacts = later.ContactCount };
        }

        NodeIds before = earlier.Log.Nodes;
        NodeIds after = later.Log.Nodes;
        bool Differs(string id) =>
            earlier.Find(id) is NodeFacts facts && !facts.Attributes.SequenceEqual(later.Find(id)!.Attributes);
        int shared = SharedCount(SortedContacts(earlier.Log, after), SortedContacts(later.Log, after));
        return new DirectoryChange
        {
            NewNodes = [.. after.Where(id => before.IndexOf(id) < 0)],
            ChangedNodes = [.. after.Where(Differs)],
            GoneNodes = [.. before.Where(id => after.IndexOf(id) < 0)],
            NewContacts = later.ContactCount - shared,
            GoneContacts = earlier.ContactCount - shared,
        };
    }

    private static (int Source, int Target, double Time)[] SortedContacts(ContactLog log, NodeIds numbering)
    {
        int[] numbers = [.. log.Nodes.Select(id => numbering.IndexOf(id))];
        var contacts = new (int, int, double)[log.Count];
        for (int contact = 0; contact < contacts.Length; contact++)
        {
            contacts[contact] = (numbers[log.Sources[contact]], numbers[log.Targets[contact]], log.Times[contact]);
        }

        Array.Sort(contacts);
        return contacts;
    }

    private static int SharedCount((int, int, double)[] some, (int, int, double)[] others)
    {
        int shared = 0;
        int next = 0;
        foreach (var contact in some)
        {
            while (next < others.Length && others[next].CompareTo(contact) < 0)
            {
                next++;
            }

            if (next < others.Length && others[next] == contact)
            {
                shared++;
                next++;
            }
        }

        return shared;
    }
}
