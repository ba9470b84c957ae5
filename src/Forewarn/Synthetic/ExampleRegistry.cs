namespace Forewarn;

/// <summary>
/// An invented livestock registry: dated batches of animals moved between farms, dealers and markets.
/// </summary>
public sealed class ExampleRegistry
{
    private const int FewestHoldings = 20;
    private const int MostYears = 100;
    private const long MostHoldingYears = 25_000_000;
    private const int LastYear = 2024;
    private const int BurnInYears = 4;

    // Each year, the chance that a farm stays open, and that a closed one opens.
    private const double StaysOpen = 0.92;
    private const double Reopens = 0.4;

    // A deal's usual number of animals is log-normal, and each batch scatters around it.
    private const double LogBatchMean = 1.2;
    private const double LogBatchSpread = 0.8;
    private const double BatchScatter = 0.4;
    private const int LargestBatch = 200;

    // Days of the year, with the standard deviations of deals around them and of movements around a deal's day.
    private const int SpringSale = 105;
    private const int AutumnSale = 285;
    private const int SaleScatter = 25;
    private const int DayScatter = 14;

    // Times the buyer's fidelity, the chance of one more movement under a deal in the same year.
    private const double RepeatChance = 0.6;

    private readonly Countryside countryside;
    private readonly SeededRandom random;
    private readonly bool[] open;
    private readonly List<Deal>[] deals;

    private ExampleRegistry(int size, int years, int seed, bool largeMarkets, Work work)
    {
        random = new SeededRandom(seed, "example registry");
        countryside = new Countryside(size, largeMarkets, random);
        open = new bool[size];
        deals = [.. open.Select(_ => new List<Deal>(0))];
        var movements = new List<Movement>();
        for (int year = -BurnInYears; year < years; year++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            RenewDeals();
            if (year >= 0)
            {
                movements.AddRange(MovementsOf(LastYear - years + 1 + year).OrderBy(movement => movement.Time));
            }

            work.Progress?.Report(
                new WorkProgress("Inventing movements", (year + BurnInYears + 1.0) / (years + BurnInYears))
            );
        }

        Contacts = new ContactLog(
            new NodeIds(NameHoldings()),
            movements.Count,
            [.. movements.Select(movement => movement.Seller)],
            [.. movements.Select(movement => movement.Buyer)],
            [.. movements.Select(movement => movement.Time)],
            [.. movements.Select(movement => (double)movement.Animals)],
            hasDates: true
        );
    }

    /// <summary>The movements in order of date, weighted by the number of animals.</summary>
    public ContactLog Contacts { get; }

    internal IReadOnlyList<Holding> Holdings => countryside.Holdings;

    /// <summary>Invents a registry over whole calendar years, the last of which is 2024.</summary>
    /// <exception cref="ForewarnException">
    /// There are fewer than 20 holdings, more than 100 years, or more than 25 million holding-years.
    /// </exception>
    public static ExampleRegistry Generate(
        int size = 3000,
        int years = 5,
        int randomSeed = 1,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Invent(size, years, randomSeed, largeMarkets: false, new Work(1, progress, cancellationToken));

    /// <summary>
    /// With large markets, traders deal across the whole country, and an outbreak soon reaches most of it.
    /// </summary>
    internal static ExampleRegistry Invent(int size, int years, int randomSeed, bool largeMarkets, Work work)
    {
        if (years is < 1 or > MostYears)
        {
            throw new ForewarnException(Invariant($"{Setting.Years} must be from 1 to {MostYears}, not {years}."));
        }

        if (size < FewestHoldings || (long)size * years > MostHoldingYears)
        {
            throw new ForewarnException(
                Invariant($"{Setting.Size} must be from {FewestHoldings} to {MostHoldingYears / years} for ")
                    + Invariant($"{Words.Count(years, "year")}, not {size}.")
            );
        }

        return new ExampleRegistry(size, years, randomSeed, largeMarkets, work);
    }

    internal string RegionOf(int node) => countryside.RegionName(node);

    internal string TypeOf(int node) =>
        Holdings[node].Type switch
        {
            HoldingType.Dealer => "dealer",
            HoldingType.Farm => "farm",
            _ => "market",
        };

    private string[] NameHoldings()
    {
        var names = new string[open.Length];
        int digits = Invariant($"{open.Length}").Length;
        int number = 0;
        for (int node = 0; node < names.Length; node++)
        {
            number = node > 0 && Holdings[node].Type == Holdings[node - 1].Type ? number + 1 : 1;
            names[node] = $"{TypeOf(node)}-{Invariant($"{number}").PadLeft(digits, '0')}";
        }

        return names;
    }

    private void RenewDeals()
    {
        for (int node = 0; node < open.Length; node++)
        {
            open[node] = Holdings[node].Type != HoldingType.Farm || random.Chance(open[node] ? StaysOpen : Reopens);
        }

        var suppliers = new HashSet<int>();
        for (int buyer = 0; buyer < open.Length; buyer++)
        {
            Holding holding = Holdings[buyer];
            deals[buyer].RemoveAll(deal => !open[buyer] || !open[deal.Seller] || !random.Chance(holding.Fidelity));
            suppliers.Clear();
            suppliers.UnionWith(deals[buyer].Select(deal => deal.Seller));
            int wanted = open[buyer] ? (int)((holding.Demand * (0.5 + random.NextDouble())) + random.NextDouble()) : 0;
            for (int attempt = 0; attempt < wanted; attempt++)
            {
                int seller = countryside.FindSupplier(buyer, random);
                if (open[seller] && seller != buyer && suppliers.Add(seller))
                {
                    deals[buyer]
                        .Add(
                            new Deal(
                                seller,
                                UsualDay(),
                                Math.Exp(LogBatchMean + (LogBatchSpread * random.NextNormal()))
                            )
                        );
                }
            }
        }
    }

    // A spring sale and a larger autumn one, over a steady trickle.
    private double UsualDay() =>
        random.NextDouble() switch
        {
            < 0.25 => SpringSale + (SaleScatter * random.NextNormal()),
            < 0.65 => AutumnSale + (SaleScatter * random.NextNormal()),
            _ => 365 * random.NextDouble(),
        };

    private IEnumerable<Movement> MovementsOf(int year)
    {
        double newYear = Moment.FromDate(new DateTime(year, 1, 1)).Value;
        int days = DateTime.IsLeapYear(year) ? 366 : 365;
        for (int buyer = 0; buyer < open.Length; buyer++)
        {
            foreach (Deal deal in deals[buyer])
            {
                do
                {
                    int day = (int)(deal.UsualDay + (DayScatter * random.NextNormal()) + (2 * days)) % days;
                    double batch = deal.UsualBatch * Math.Exp(BatchScatter * random.NextNormal());
                    int animals = (int)Math.Clamp(batch, 1, LargestBatch);
                    yield return new Movement(deal.Seller, buyer, newYear + (day * Moment.SecondsPerDay), animals);
                } while (random.Chance(RepeatChance * Holdings[buyer].Fidelity));
            }
        }
    }

    /// <summary>A standing arrangement to buy from one seller at about the same time each year.</summary>
    private readonly record struct Deal(int Seller, double UsualDay, double UsualBatch);

    private readonly record struct Movement(int Seller, int Buyer, double Time, int Animals);
}
