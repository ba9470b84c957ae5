namespace Forewarn;

/// <summary>Where the holdings of the example registry lie, and whom a buyer is likely to find.</summary>
internal sealed class Countryside
{
    private const int HoldingsPerDistrict = 120;
    private const int HoldingsPerDealer = 60;
    private const int HoldingsPerMarket = 500;

    // Distances, in sides of a district: the margin that its centre keeps, the room left, and the scatter around it.
    private const double CentreMargin = 0.3;
    private const double CentreRange = 0.4;
    private const double Scatter = 0.22;

    private const double BreederShare = 0.45;

    // The standard deviation of the logarithm of a holding's scale of trade.
    private const double ScaleSpread = 0.7;

    // An invented country, laid over six degrees by four.
    private const double West = 8;
    private const double South = 44;
    private const double Width = 6;
    private const double Height = 4;

    private static readonly string[] RegionNames =
    [
        "South-west",
        "South",
        "South-east",
        "West",
        "Centre",
        "East",
        "North-west",
        "North",
        "North-east",
    ];

    private readonly bool largeMarkets;
    private readonly int side;
    private readonly Sellers[] farmsByDistrict;
    private readonly Sellers[] tradersByRegion;
    private readonly Sellers everyone;

    public Countryside(int size, bool largeMarkets, SeededRandom random)
    {
        this.largeMarkets = largeMarkets;
        side = Math.Max(3, (int)Math.Sqrt((double)size / HoldingsPerDistrict));
        (double X, double Y)[] centres =
        [
            .. Enumerable
                .Range(0, side * side)
                .Select(district =>
                    (
                        (district % side) + CentreMargin + (CentreRange * random.NextDouble()),
                        (district / side) + CentreMargin + (CentreRange * random.NextDouble())
                    )
                ),
        ];
        int dealers = Math.Max(1, size / HoldingsPerDealer);
        int markets = Math.Max(1, size / HoldingsPerMarket);
        Holdings = new Holding[size];
        for (int node = 0; node < size; node++)
        {
            HoldingType type = node switch
            {
                _ when node < dealers => HoldingType.Dealer,
                _ when node < size - markets => HoldingType.Farm,
                _ => HoldingType.Market,
            };
            int district = random.Next(centres.Length);
            double x = centres[district].X + (Scatter * random.NextNormal());
            double y = centres[district].Y + (Scatter * random.NextNormal());
            var (demand, supply, fidelity) = DrawTrade(type, size, random);
            Holdings[node] = new Holding(
                type,
                district,
                Math.Round(West + (Width * x / side), 4),
                Math.Round(South + (Height * y / side), 4),
                demand,
                supply,
                fidelity
            );
        }

        IEnumerable<int> nodes = Enumerable.Range(0, size);
        ILookup<int, int> farms = nodes
            .Where(node => Holdings[node].Type == HoldingType.Farm)
            .ToLookup(node => Holdings[node].District);
        ILookup<int, int> traders = nodes
            .Where(node => Holdings[node].Type != HoldingType.Farm)
            .ToLookup(node => RegionOf(Holdings[node].District));
        farmsByDistrict = [.. centres.Select((_, district) => SellersAmong(farms[district]))];
        tradersByRegion = [.. RegionNames.Select((_, region) => SellersAmong(traders[region]))];
        everyone = SellersAmong(nodes);
    }

    public Holding[] Holdings { get; }

    public string RegionName(int node) => RegionNames[RegionOf(Holdings[node].District)];

    /// <summary>Farms buy mostly next door; dealers and markets gather from the districts around.</summary>
    public int FindSupplier(int buyer, SeededRandom random)
    {
        Holding holding = Holdings[buyer];
        double draw = random.NextDouble();
        // The running shares of suppliers from its district, from the next, and among its region's traders.
        var (local, nearby, trade) = (holding.Type == HoldingType.Farm, largeMarkets) switch
        {
            (true, false) => (0.62, 0.78, 0.98),
            (false, false) => (0.35, 0.92, 0.97),
            (true, true) => (0.45, 0.55, 0.7),
            (false, true) => (0.1, 0.2, 0.2),
        };
        Sellers sellers = draw switch
        {
            _ when draw < local => farmsByDistrict[holding.District],
            _ when draw < nearby => farmsByDistrict[DistrictBeside(holding.District, random)],
            _ when draw < trade => tradersByRegion[RegionOf(holding.District)],
            _ => everyone,
        };
        sellers = sellers.Nodes.Length > 0 ? sellers : everyone;
        return sellers.Nodes[random.NextWeighted(sellers.RunningSupply)];
    }

    private (double Demand, double Supply, double Fidelity) DrawTrade(HoldingType type, int size, SeededRandom random)
    {
        double scale = Math.Exp(ScaleSpread * random.NextNormal());
        return type switch
        {
            HoldingType.Market when largeMarkets => (Math.Min(250 * scale, size / 8.0), 200 * scale, 0.35),
            HoldingType.Dealer when largeMarkets => (Math.Min(14 * scale, size / 20.0), 8 * scale, 0.45),
            HoldingType.Market => (Math.Min(45 * scale, size / 8.0), 5 * scale, 0.35),
            HoldingType.Dealer => (Math.Min(7 * scale, size / 20.0), scale, 0.3 + (0.3 * random.NextDouble())),

            _ when largeMarkets => (0.8 * scale, scale, 0.1 + (0.8 * random.NextDouble())),
            // Breeders sell and seldom buy; finishers do the reverse.
            _ when random.Chance(BreederShare) => (0.2 * scale, 1.6 * scale, 0.2 + (0.75 * random.NextDouble())),
            _ => (1.1 * scale, 0.5 * scale, 0.1 + (0.8 * random.NextDouble())),
        };
    }

    private int RegionOf(int district) => (3 * (3 * (district / side) / side)) + (3 * (district % side) / side);

    private int DistrictBeside(int district, SeededRandom random) =>
        (side * Math.Clamp((district / side) + random.Next(3) - 1, 0, side - 1))
        + Math.Clamp((district % side) + random.Next(3) - 1, 0, side - 1);

    private Sellers SellersAmong(IEnumerable<int> nodes)
    {
        int[] sellers = [.. nodes];
        var runningSupply = new double[sellers.Length];
        double total = 0;
        for (int i = 0; i < sellers.Length; i++)
        {
            total += Holdings[sellers[i]].Supply;
            runningSupply[i] = total;
        }

        return new Sellers(sellers, runningSupply);
    }

    private sealed record Sellers(int[] Nodes, double[] RunningSupply);
}
