using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace Forewarn.Tests;

/// <summary>Reads each reason as a person would, and holds it against every record that was given.</summary>
public sealed class ReasonTruthTests
{
    private const int Holdings = 80;

    private static readonly DateTime FirstDay = new(2016, 1, 1);

    private static readonly SnapshotOptions Yearly = new() { Window = Window.Parse("1y") };

    private static readonly SnapshotOptions[] Cuts =
    [
        Yearly,
        Yearly with
        {
            Start = Moment.FromDate(FirstDay),
        },
        Yearly with
        {
            Start = Moment.FromDate(FirstDay.AddYears(2)),
        },
        Yearly with
        {
            Snapshots = 4,
        },
        Yearly with
        {
            MinLinks = 60,
        },
    ];

    [Fact]
    public void Every_reason_is_true_of_all_the_records_given()
    {
        var tested = new HashSet<string>();
        var cases = Gen.Select(Gen.Int[0, 100_000], Gen.Int[0, Cuts.Length - 1], Gen.Bool);

        Seeded.Check(cases, count: 30, assert: given =>
        {
            var (seed, cut, undirected) = given;
            List<Movement> movements = Invent(seed);
            History history = History.Cut(Log(movements), Cuts[cut] with { Undirected = undirected });
            string indexCase = history.Nodes[
                Enumerable.Range(0, history.Nodes.Count).MaxBy(history.Latest.Outgoing.Degree)
            ];
            List<Movement> passing = undirected
                ? [.. movements, .. movements.Select(one => new Movement(one.Target, one.Source, one.Date))]
                : movements;
            ILookup<string, Movement> receipts = passing.ToLookup(movement => movement.Target);
            var reader = new Reader(history.ForecastStart.ToDate(), movements.Max(movement => movement.Date));

            foreach (IForecastMethod method in (IForecastMethod[])[ForecastMethods.Learned, ForecastMethods.Replay])
            {
                var options = new ForecastOptions
                {
                    Outbreak = new() { Steps = 2, Threads = 1 },
                };
                foreach (RankedNode node in Assessment.Run(history, [indexCase], method, options).Ranking)
                {
                    foreach (var (pattern, isTrue) in reader.Claims([.. receipts[node.Id]]))
                    {
                        Match said = Regex.Match(node.Reason, pattern);
                        if (said.Success)
                        {
                            tested.Add(pattern);
                            Assert.True(isTrue(said.Groups[1].Value), $"{node.Id}: {node.Reason}");
                        }
                    }
                }
            }
        });

        // A claim that is never made would pass unread.
        Assert.Empty(new Reader(FirstDay, FirstDay).Claims([]).Select(claim => claim.Pattern).Except(tested));
    }

    [Fact]
    public void Recent_records_that_go_unused_are_warned_of()
    {
        using var box = new Sandbox();
        List<Movement> movements = Invent(seed: 1);
        IEnumerable<string> rows = movements.Select(one =>
            Invariant($"{one.Source},{one.Target},{one.Date:yyyy-MM-dd}\n")
        );
        string file = box.Write("moves.csv", "source,target,date\n" + string.Concat(rows));
        string[] assess = ["assess", file, "--index-case", "h1", "--window", "1y"];
        int unused = movements.Count(movement => movement.Date.Year == 2024);

        string warnings = box.Run([.. assess, "--start", "2016-01-01"]).Succeeded().Errors;

        Assert.Contains($"most recent records are not used: {unused} contacts from 2024-01-01", warnings);
        Assert.Contains("leave out --start", warnings);
        Assert.DoesNotContain("are not used", box.Run(assess).Succeeded().Errors);
        Assert.DoesNotContain(
            "are not used",
            box.Run([.. assess, "--start", "2016-01-01", "--end", "2024-01-01"]).Succeeded().Errors
        );
    }

    /// <summary>Eight years and nine months, in which some holdings seldom buy, and 2021 is nearly silent.</summary>
    private static List<Movement> Invent(int seed)
    {
        var random = new Random(seed);
        int days = (new DateTime(2024, 10, 1) - FirstDay).Days;
        var movements = new List<Movement>();
        for (int i = 0; i < 1200; i++)
        {
            int source = random.Next(Holdings);
            int target = (int)(Holdings * Math.Pow(random.NextDouble(), 8));
            DateTime date = FirstDay.AddDays(random.Next(days));
            if (source != target && (date.Year != 2021 || random.Next(10) == 0))
            {
                movements.Add(new Movement($"h{source}", $"h{target}", date));
            }
        }

        return movements;
    }

    private static ContactLog Log(List<Movement> movements)
    {
        var builder = new ContactLogBuilder();
        movements.ForEach(movement => builder.Add(movement.Source, movement.Target, Moment.FromDate(movement.Date)));
        return builder.Build();
    }

    private sealed record Movement(string Source, string Target, DateTime Date);

    /// <summary>
    /// Someone who counts time back from the end of the records, or from the forecast if that is later.
    /// </summary>
    private sealed class Reader(DateTime forecastStart, DateTime lastRecord)
    {
        private const string Received = "(?:received|had a contact)";

        private readonly DateTime now = lastRecord < forecastStart ? forecastStart : lastRecord.AddDays(1);

        public (string Pattern, Func<string, bool> IsTrue)[] Claims(Movement[] receipts)
        {
            DateTime? last = receipts.Max(receipt => (DateTime?)receipt.Date);
            bool Within(string years) => last >= now.AddYears(-int.Parse(years, CultureInfo.InvariantCulture));
            bool InYearFrom(string start, DateTime? date) => date >= Date(start) && date < Date(start).AddYears(1);
            return
            [
                (@"(?:received nothing|no contact) for (\d+) year", years => !Within(years)),
                ($"{Received} recently", _ => last >= now.AddDays(-92)),
                ("earlier in the year", _ => Within("1")),
                ($@"last {Received} on ([\d-]+)", date => last == Date(date)),
                ($@"last {Received} in the year from ([\d-]+)", start => InYearFrom(start, last)),
                ($@"last {Received} before ([\d-]+)", date => last < Date(date)),
                ("known only as a source|received nothing in these records", _ => last is null),
                ("no (?:supplier|partner) last year", _ => !Within("1")),
                (@"no (?:supplier|partner) in the year from ([\d-]+)", start =>
                    !receipts.Any(receipt => InYearFrom(start, receipt.Date))
                ),
                (@"(\d+) new (?:supplier|partner)s? last year", count => count == $"{SuppliersLastYear(receipts)}"),
            ];
        }

        private static DateTime Date(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

        private int SuppliersLastYear(Movement[] receipts) =>
            receipts.Where(receipt => receipt.Date >= now.AddYears(-1)).DistinctBy(receipt => receipt.Source).Count();
    }
}
