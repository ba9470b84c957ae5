namespace Forewarn.Workflows;

/// <summary>An invented registry on disk, with requests about it as a user would make about their own.</summary>
public sealed class Demo
{
    private const string Movements = "movements.csv";

    private Demo(AssessRequest assessment) => Assessment = assessment;

    /// <summary>Asks whom an outbreak at the busiest farm would reach in the coming year.</summary>
    public AssessRequest Assessment { get; }

    /// <summary>Invents the data, and writes them to a folder.</summary>
    /// <exception cref="ForewarnException">The folder cannot be written.</exception>
    public static Demo Write(string folder, int randomSeed = 1, CancellationToken cancellationToken = default)
    {
        var registry = ExampleRegistry.Generate(randomSeed: randomSeed, cancellationToken: cancellationToken);
        string attributes = ExampleFiles.Write(registry, folder, Movements, cancellationToken);
        var contacts = new ContactSource(Path.Combine(folder, Movements))
        {
            Attributes = Path.Combine(folder, attributes),
        };
        return new Demo(
            new AssessRequest
            {
                Contacts = contacts,
                IndexCases = [BusiestFarm(registry)],
                RandomSeed = randomSeed,
            }
        );
    }

    private static string BusiestFarm(ExampleRegistry registry)
    {
        Snapshot latest = History.Cut(registry.Contacts, new() { Window = Window.Parse("1y"), Snapshots = 1 }).Latest;
        int busiest = Enumerable
            .Range(0, registry.Holdings.Count)
            .Where(node => registry.Holdings[node].Type == HoldingType.Farm)
            .MaxBy(latest.Outgoing.Degree);
        return registry.Contacts.Nodes[busiest];
    }
}
