namespace Forewarn.Workflows;

/// <summary>An invented registry on disk, with requests about it as a user would make about their own.</summary>
public sealed class Demo
{
    private const string Movements = "movements.csv";
    private const string Cases = "cases.csv";
    private const string Culls = "culls.csv";
    private const string Stocked = "stocked.csv";

    private Demo(AssessRequest assessment, InvestigateRequest investigation)
    {
        Assessment = assessment;
        Investigation = investigation;
    }

    /// <summary>Asks who is infected in an invented outbreak, of which three cases have been found.</summary>
    public InvestigateRequest Investigation { get; }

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
        DemoRecord record = DemoOutbreak.Of(registry, randomSeed, cancellationToken);
        GeneratedFiles.Write(
            folder,
            cancellationToken,
            (Cases, record.Results()),
            (Culls, record.Culls()),
            (Stocked, record.Stocked()),
            ("record.csv", record.Whole())
        );
        var assessment = new AssessRequest
        {
            Contacts = contacts,
            IndexCases = [BusiestFarm(registry)],
            RandomSeed = randomSeed,
            IsSynthetic = true,
        };
        var investigation = new InvestigateRequest
        {
            Contacts = contacts,
            Cases = Path.Combine(folder, Cases),
            Culls = Path.Combine(folder, Culls),
            Stocked = Path.Combine(folder, Stocked),
            Lookback = Window.Parse(Invariant($"{DemoOutbreak.LookbackDays}d")),
            Zones = [3, 10],
            RandomSeed = randomSeed,
            IsSynthetic = true,
        };
        return new Demo(assessment, investigation);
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
