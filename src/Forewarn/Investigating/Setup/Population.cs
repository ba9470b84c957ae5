namespace Forewarn;

/// <summary>The nodes, their contacts and their places: all that an investigation reads, apart from the cases.</summary>
/// <param name="Contacts">All records, of which an investigation sees only those up to its own today.</param>
/// <param name="Undirected">Whether a contact transmits both ways.</param>
internal sealed record Population(LinkedContacts Contacts, bool Undirected)
{
    public NodeAttributes Attributes { get; init; } = NodeAttributes.None;

    /// <summary>Whether the records' times are off the cases' clock: the numbers of files, or years beside dates.</summary>
    public bool IsUndated { get; init; }

    public NodeIds Nodes => Contacts.Nodes;

    /// <summary>Records after a day must change nothing, so a node that only they name is not known on it.</summary>
    public bool IsKnown(int node, Moment day)
    {
        double first = Contacts.FirstTimes[node];
        return IsListed(node) || (IsUndated ? double.IsFinite(first) : first <= StepClock.EndOf(day));
    }

    /// <summary>Whether the table of holdings says anything about a node.</summary>
    public bool IsListed(int node) =>
        Attributes.Places?[node] is not null || Attributes.Columns.Any(column => column.Values[node] is not null);

    /// <summary>Each node's animals or capacity, NaN where it is not given. Null without a column of sizes.</summary>
    public double[]? Sizes { get; init; }

    /// <summary>Null unless at least two nodes have a place.</summary>
    public LocalRoute? Local => field ??= FindLocalRoute();

    private LocalRoute? FindLocalRoute()
    {
        if (Attributes.Places is null)
        {
            return null;
        }

        var geography = new Geography(Attributes.Places, Attributes.PlacesAreDegrees, Enumerable.Range(0, Nodes.Count));
        return geography.Tree.Order.Length > 1
            ? new LocalRoute(geography, new NodeTraits(geography.Tree.Order, Nodes.Count, Attributes.Types, Sizes))
            : null;
    }
}
