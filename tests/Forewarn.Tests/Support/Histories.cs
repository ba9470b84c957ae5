namespace Forewarn.Tests;

/// <summary>Small histories for tests.</summary>
internal static class Histories
{
    /// <summary>One snapshot for each string of links, such as "A>B B>C", or "A>B:3" with a weight.</summary>
    public static History Of(params string[] snapshots) => Cut(Log(snapshots));

    public static ContactLog Log(params string[] snapshots)
    {
        var builder = new ContactLogBuilder();
        foreach (var (index, links) in snapshots.Index())
        {
            foreach (string[] link in links.Split(' ').Select(link => link.Split('>', ':')))
            {
                builder.Add(
                    link[0],
                    link[1],
                    Moment.FromNumber(index + 1),
                    link.Length > 2 ? double.Parse(link[2], System.Globalization.CultureInfo.InvariantCulture) : null
                );
            }
        }

        return builder.Build();
    }

    public static History Cut(ContactLog log, bool undirected = false) =>
        History.Cut(log, new() { Window = Window.Parse("1"), Undirected = undirected });

    /// <summary>Contacts at times 1, 2, …, with hubs, in which about half of the links recur.</summary>
    public static List<(int Source, int Target, int Time)> RandomContacts(int seed, int nodes, int links, int snapshots)
    {
        var random = new Random(seed);
        (int, int) Link()
        {
            int source = (int)(nodes * Math.Pow(random.NextDouble(), 2));
            return (source, (source + 1 + random.Next(nodes - 1)) % nodes);
        }

        var current = new (int Source, int Target)[links];
        var contacts = new List<(int, int, int)>();
        for (int time = 1; time <= snapshots; time++)
        {
            current = [.. current.Select(link => time > 1 && random.Next(2) == 0 ? link : Link())];
            contacts.AddRange(current.Select(link => (link.Source, link.Target, time)));
        }

        return contacts;
    }

    public static History Random(int seed, int nodes, int links, int snapshots, bool undirected = false) =>
        From(RandomContacts(seed, nodes, links, snapshots), undirected);

    public static History From(IEnumerable<(int Source, int Target, int Time)> contacts, bool undirected = false) =>
        Cut(LogOf(contacts), undirected);

    public static ContactLog LogOf(IEnumerable<(int Source, int Target, int Time)> contacts)
    {
        var builder = new ContactLogBuilder();
        foreach (var (source, target, time) in contacts)
        {
            builder.Add($"n{source}", $"n{target}", Moment.FromNumber(time));
        }

        return builder.Build();
    }

    public static string AsCsv(IEnumerable<(int Source, int Target, int Time)> contacts) =>
        "source,target,time\n"
        + string.Concat(contacts.Select(contact => $"n{contact.Source},n{contact.Target},{contact.Time}\n"));
}
