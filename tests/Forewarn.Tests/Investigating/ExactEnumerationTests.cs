using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

/// <summary>Four nodes and six days, with every parameter learned, beside a sum over all that can have happened.</summary>
public class ExactEnumerationTests
{
    private const int Today = 105;

    // The average over the priors needs so many points to be good to 0.01.
    [Theory]
    [InlineData("contacts", 16_000)]
    [InlineData("undirected", 300)]
    [InlineData("places", 7000)]
    [InlineData("everything", 7000)]
    public void The_risks_and_the_source_are_the_exact_ones(string kind, int points)
    {
        var (population, facts) = Outbreak(kind);
        var options = new InvestigationOptions
        {
            Today = Day(Today),
            Lookback = 3,
            Horizon = 1,
            CompleteUntil = Day(103),
            Latent = 1.5,
        };
        Investigation Run(double effort, int seed) =>
            new(
                new Groundwork(population),
                facts,
                options with
                {
                    Effort = effort,
                    RandomSeed = seed,
                },
                OneThread,
                false
            );

        // One run at the effort that users get has a standard error of 0.02, so four are averaged.
        Investigation[] usual = [.. Enumerable.Range(1, 4).Select(seed => Run(1, seed))];
        var (infected, source) = new Enumeration(usual[0].Model, points).Run();

        foreach (var (runs, tolerance) in new[] { (usual, 0.035), ([Run(10, seed: 1)], 0.02) })
        {
            double[] Mean(Func<Investigation, int, double> valueOf) =>
                [.. Enumerable.Range(0, 4).Select(node => runs.Average(run => valueOf(run, node)))];
            static double Sourced(Investigation run, int node) =>
                run.Sources.Where(each => each.Node == node).Sum(each => each.Probability);
            AssertClose(infected, Mean((run, node) => run.Risks.Now[node]), tolerance);
            AssertClose(source, Mean(Sourced), 1.5 * tolerance);
        }
    }

    private static (Population, OutbreakFacts) Outbreak(string kind)
    {
        var builder = new ContactLogBuilder();
        (int, int, int)[] contacts =
        [
            (0, 1, 97),
            (1, 2, 98),
            (2, 3, 98),
            (3, 0, 99),
            (2, 0, 101),
            (2, 1, 101),
            (1, 3, 101),
            (0, 3, 102),
            (3, 1, 103),
        ];
        foreach (var (source, target, day) in contacts)
        {
            builder.Add($"{source}", $"{target}", Day(kind == "places" ? day - 900 : day));
        }

        var attributes = new NodeAttributes
        {
            Places = [(0, 0), (400, 0), (300, 500), (1500, 200)],
            Types = ["a", "b", "a", "b"],
        };
        bool hasPlaces = kind is "places" or "everything";
        var population = new Population(new LinkedContacts(builder.Build(), OneThread), kind == "undirected")
        {
            Attributes = hasPlaces ? attributes : NodeAttributes.None,
            Sizes = hasPlaces ? [10, 200, 50, 80] : null,
        };
        OutbreakFacts facts = kind switch
        {
            "contacts" => new([Result(0, 103, true), Result(1, 103, true)]),
            "undirected" => new([Result(0, 103, true), Result(3, 104, false)]),
            "places" => new([Result(0, 103, true), Result(3, 105, true)]),
            _ => new([Result(0, 104, true), Result(2, 103, false)])
            {
                Events =
                [
                    Event(0, NodeEventKind.Suspected, 103),
                    Event(0, NodeEventKind.Removed, 105),
                    Event(1, NodeEventKind.Suspected, 105),
                ],
                Stocked = [new(3, null, Day(101), ""), new(3, Day(103), null, "")],
            },
        };
        return (population, facts);
    }
}
