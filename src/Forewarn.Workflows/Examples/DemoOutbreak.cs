namespace Forewarn.Workflows;

/// <summary>An invented outbreak on the last weeks of a registry, found in the week after its records end.</summary>
internal static class DemoOutbreak
{
    public const int LookbackDays = 60;

    private const double Transmission = 0.8;
    private const int FewestInfected = 12;
    private const int MostInfected = 40;
    private const int MostTries = 100_000;
    private static readonly int[] DaysToPositives = [3, 5, 7];
    private static readonly int[] DaysToNegatives = [4, 6];

    /// <summary>The team's files. The first results are of three infected farms, and two farms that were spared.</summary>
    public static DemoRecord Of(ExampleRegistry registry, int randomSeed, CancellationToken cancellation)
    {
        ContactLog log = registry.Contacts;
        Moment end = log.MomentOf(log.Times[^1]);
        var clock = new StepClock(end, end, (LookbackDays - DaysToPositives[0]) * Moment.SecondsPerDay, horizon: 0);
        var past = new PastContacts(
            new LinkedContacts(Unweighted(log, clock), new Work(1, null, cancellation)),
            clock.Cutoff
        );
        var contacts = RecordedRoute.Of(past, clock, undirected: false);
        var random = new SeededRandom(randomSeed, "demo outbreak");
        HashSet<int> infected = Spread(contacts, log.Nodes.Count, random);

        bool IsFarm(int node) => registry.Holdings[node].Type == HoldingType.Farm;
        int[] positives = [.. infected.Where(IsFarm).Order()];
        random.Shuffle(positives);
        IEnumerable<int> spared = infected
            .Order()
            .SelectMany(node => contacts.SentBy(node).ToArray())
            .Select(contact => contact.Receiver)
            .Where(node => IsFarm(node) && !infected.Contains(node))
            .Distinct();
        (int Node, int Day, string Result)[] rows =
        [
            .. positives
                .Zip(DaysToPositives, (node, day) => (node, day, "positive"))
                .Concat(spared.Zip(DaysToNegatives, (node, day) => (node, day, "negative")))
                .OrderBy(row => row.day),
        ];
        return new DemoRecord(registry, infected, rows, day => clock.At(clock.Today + day));
    }

    /// <summary>The movements of the lookback, each as one contact whatever its number of animals.</summary>
    private static ContactLog Unweighted(ContactLog log, StepClock clock)
    {
        int first = Enumerable.Range(0, log.Count).First(row => clock.StepOf(log.Times[row]) >= 0);
        return new ContactLog(
            log.Nodes,
            log.Count - first,
            [.. log.Sources[first..]],
            [.. log.Targets[first..]],
            [.. log.Times[first..]],
            null,
            hasDates: true
        );
    }

    private static HashSet<int> Spread(RecordedRoute contacts, int nodeCount, SeededRandom random)
    {
        double hazard = -Math.Log(1 - Transmission);
        return Enumerable
            .Range(0, MostTries)
            .Select(_ => HiddenOutbreak.Spread(contacts, hazard, random.Next(nodeCount), 0, random))
            .First(infected => infected.Count is >= FewestInfected and <= MostInfected);
    }
}
