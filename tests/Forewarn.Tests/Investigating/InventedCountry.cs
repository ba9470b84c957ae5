namespace Forewarn.Tests;

/// <summary>
/// Farms on a square with a few daily trading partners each, and outbreaks among them simulated day by day.
/// </summary>
internal sealed class InventedCountry
{
    public const int Cases = 30;

    private const int Farms = 1200;
    private const int Days = 260;
    private const int StartDay = 120;
    private const double SideKm = 60;
    private const double ReachKm = 2;
    private const double ChanceOfBeingFound = 0.08;

    private readonly (double X, double Y)[] places;
    private readonly List<(int Source, int Target)>[] moves = new List<(int, int)>[Days];

    public InventedCountry()
    {
        var random = new SeededRandom(1, "country");
        places =
        [
            .. Enumerable.Range(0, Farms).Select(_ => (SideKm * random.NextDouble(), SideKm * random.NextDouble())),
        ];
        int[][] buyers = [.. places.Select(_ => Enumerable.Range(0, 5).Select(_ => random.Next(Farms)).ToArray())];
        var builder = new ContactLogBuilder();
        for (int day = 0; day < Days; day++)
        {
            moves[day] = [];
            for (int move = 0; move < Farms / 6; move++)
            {
                int source = random.Next(Farms);
                int target = random.Chance(0.8) ? buyers[source][random.Next(5)] : random.Next(Farms);
                moves[day].Add((source, target));
                builder.Add($"{source}", $"{target}", Moment.FromNumber(day));
            }
        }

        var attributes = new NodeAttributes
        {
            Places = [.. places.Select(place => ((double, double)?)(1000 * place.X, 1000 * place.Y))],
        };
        Population = new Population(new LinkedContacts(builder.Build(), new Work()), Undirected: false)
        {
            Attributes = attributes,
        };
    }

    public Population Population { get; }

    /// <summary>Runs outbreaks until one has thirty cases found. A case goes on spreading.</summary>
    public Outbreak Spread(double transmission, double localRate, int seed)
    {
        var random = new SeededRandom(seed, "invented outbreak");
        while (true)
        {
            var outbreak = new Outbreak([random.Next(Farms)], []);
            for (int day = StartDay; day < Days && outbreak.Results.Count < Cases; day++)
            {
                SpreadForADay(outbreak, day, transmission, localRate, random);
            }

            if (outbreak.Results.Count >= Cases)
            {
                return outbreak;
            }
        }
    }

    private void SpreadForADay(Outbreak outbreak, int day, double transmission, double localRate, SeededRandom random)
    {
        int[] infectious = [.. outbreak.Infected.Order()];
        foreach (var (source, target) in moves[day])
        {
            if (outbreak.Infected.Contains(source) && random.Chance(transmission))
            {
                outbreak.Infected.Add(target);
            }
        }

        for (int farm = 0; farm < Farms && localRate > 0; farm++)
        {
            double Km(int other) => double.Hypot(places[farm].X - places[other].X, places[farm].Y - places[other].Y);
            double hazard = localRate * infectious.Sum(other => 1 / (1 + Math.Pow(Km(other) / ReachKm, 2.2)));
            if (random.Chance(1 - Math.Exp(-hazard)))
            {
                outbreak.Infected.Add(farm);
            }
        }

        foreach (int farm in infectious.Except([.. outbreak.Results.Select(result => result.Node)]))
        {
            if (random.Chance(ChanceOfBeingFound))
            {
                outbreak.Results.Add(SmallOutbreaks.Result(farm, day, true));
            }
        }
    }

    internal sealed record Outbreak(HashSet<int> Infected, List<TestResult> Results);
}
