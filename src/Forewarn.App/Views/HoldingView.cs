namespace Forewarn.Serving;

/// <summary>All that the case knows of one node. It is made under the session's lock, and read outside it.</summary>
internal sealed class HoldingView(CaseSession session)
{
    private const int MostContacts = 100;

    private readonly NodeDirectory directory = session.RequireDirectory();
    private readonly RankedList? list = session.List;
    private readonly IReadOnlyList<Entry> entries = session.Folder.Log.Standing;

    public object Of(string id)
    {
        NodeFacts node = directory.Find(id)
            ?? throw new ForewarnException(
                $"'{id}' is in neither the movements nor the holdings that the case now has."
            );
        IReadOnlyList<NodeContact> contacts = directory.ContactsOf(node.Id);
        return new
        {
            node.Description,
            Attributes = node.Attributes.Select(pair => new { Name = pair.Key, pair.Value }),
            Tests = entries.Where(entry => entry.Node == node.Id && entry.IsTest()),
            Events = entries.Where(entry => entry.Node == node.Id && !entry.IsTest()),
            Positives = entries.Where(entry => entry.Result == Finding.Positive).Select(entry => entry.Node),
            Visit = list?.VisitOf(node.Id),
            SourceChance = list?.SourceChanceOf(node.Id),
            SourceIsSettled = list is { Overview.SourceIsSettled: true },
            Chain = list?.ChainOf(node.Id) ?? [],
            ContactCount = contacts.Count,
            Contacts = contacts
                .Reverse()
                .Take(MostContacts)
                .Select(contact => new
                {
                    Time = contact.Time.ToString(),
                    contact.Partner,
                    contact.IsOutgoing,
                }),
        };
    }
}
