using Forewarn.Files;
using Forewarn.Workflows;

namespace Forewarn.Benchmarks;

/// <summary>Invents the case lists and places on which <c>investigate</c> is timed.</summary>
internal static class OutbreakFiles
{
    private const int Sellers = 8;
    private const int LastMonthDays = 30;
    private const int DaysToDetection = 7;

    // Three cases, the same with one more, too many to be grown, and a large outbreak.
    private static readonly int[] CaseCounts = [3, 4, 12, 300];

    /// <summary>Writes cases-N.csv for each count, and holdings.csv.</summary>
    public static void Write(ContactLog contacts, string folder)
    {
        double last = TimeRange.Of(contacts, null, null).Last;
        int[] buyers = BuyersFromBusiestSellers(contacts, last - (LastMonthDays * Moment.SecondsPerDay));
        Moment date = contacts.MomentOf(last + (DaysToDetection * Moment.SecondsPerDay));
        foreach (int count in CaseCounts)
        {
            Table cases = new Table("cases", Math.Min(count, buyers.Length))
                .Text("node", row => contacts.Nodes[buyers[row]])
                .Time("date", _ => date);
            GeneratedFiles.Write(folder, CancellationToken.None, (Invariant($"cases-{count}.csv"), cases));
        }

        GeneratedFiles.Write(folder, CancellationToken.None, ("holdings.csv", Places(contacts.Nodes)));
    }

    /// <summary>In a seeded order, so that a shorter list is the start of a longer one.</summary>
    private static int[] BuyersFromBusiestSellers(ContactLog contacts, double after)
    {
        var sales = new List<(int Seller, int Buyer)>();
        for (int contact = 0; contact < contacts.Count; contact++)
        {
            if (contacts.Times[contact] > after)
            {
                sales.Add((contacts.Sources[contact], contacts.Targets[contact]));
            }
        }

        var busiest = sales
            .GroupBy(sale => sale.Seller, sale => sale.Buyer)
            .OrderByDescending(seller => seller.Count())
            .ThenBy(seller => seller.Key)
            .Take(Sellers);
        int[] buyers = [.. busiest.SelectMany(seller => seller).Distinct().Order()];
        new SeededRandom(1, "benchmark cases").Shuffle(buyers.AsSpan());
        return buyers;
    }

    /// <summary>Scattered evenly over six degrees by four, which is about the area of Italy's mainland.</summary>
    private static Table Places(NodeIds ids)
    {
        var random = new SeededRandom(1, "benchmark places");
        double[] longitudes = [.. ids.Select(_ => Math.Round(8 + (6 * random.NextDouble()), 4))];
        double[] latitudes = [.. ids.Select(_ => Math.Round(44 + (4 * random.NextDouble()), 4))];
        return new Table("holdings", ids.Count)
            .Text("id", node => ids[node])
            .Number("longitude", node => longitudes[node])
            .Number("latitude", node => latitudes[node]);
    }
}
