using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

/// <summary>More cases than a chain may leave unexplained, around a dealer whose infection is in doubt.</summary>
public class ManyCasesTests
{
    private const int Today = 4;
    private const int Cases = 10;
    private const int Dealer = Cases;
    private const int Nodes = Cases + 6;

    // Case 0 bought early, and has another way through node 14. Node 15 bought early too.
    private static readonly (int From, int To, int Day)[] Doubtful =
    [
        (11, Dealer, 1),
        (12, Dealer, 2),
        (13, Dealer, 3),
        (Dealer, 0, 1),
        (Dealer, 15, 1),
        (Dealer, 14, 3),
        (14, 0, 4),
    ];

    // The other cases have no other cause, so these contacts transmit in every outbreak that counts.
    private static readonly (int From, int To, int Day)[] Needed =
    [
        .. Enumerable.Range(1, Cases - 1).Select(node => (Dealer, node, Today)),
    ];

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void The_draws_agree_with_a_sum_over_every_source_and_outcome(double transmission)
    {
        Inference inference = Investigate(transmission, SamplingEffort.Usual.Times(4));

        Transmission[][] fromOneSource =
        [
            .. inference
                .Posterior.Draws.Select(draw => draw.Infections)
                .Where(infections => infections.Count(each => each.Route == Route.Introduction) == 1),
        ];
        var shares = new double[Nodes];
        foreach (Transmission infection in fromOneSource.SelectMany(infections => infections))
        {
            shares[infection.Receiver] += 1.0 / fromOneSource.Length;
        }

        AssertClose(ExactRisks(transmission), shares, 0.01);
    }

    [Fact]
    public void A_dealer_may_be_infected_later_only_if_its_early_buyer_has_another_cause()
    {
        OutbreakModel model = Investigate(transmission: 1, SamplingEffort.Usual.Times(0.01)).Model;
        var outbreak = new SampledOutbreak(model, new SeededRandom(1, "dealer"));
        var dealers = new Dealers(model, outbreak);
        void Introduce(int node, int day)
        {
            outbreak.Force(Transmission.Introduction(node, day));
            outbreak.Spread(double.PositiveInfinity);
            outbreak.Keep();
        }

        bool Strands(int day) =>
            dealers.WouldStrandCase([Transmission.Introduction(Dealer, 1)], [Transmission.Introduction(Dealer, day)]);

        Introduce(Dealer, 1);
        outbreak.Remove(outbreak.CauseOf(14));
        outbreak.Spread(double.PositiveInfinity);
        outbreak.Keep();
        Assert.Equal([false, false, true], [Strands(0), Strands(1), Strands(2)]);

        Introduce(14, 2);
        Assert.False(Strands(2));
    }

    [Fact]
    public void Only_slow_chains_are_joined_by_others()
    {
        var effort = new SamplingEffort(Chains: 2, Steps: 20_000, FewestSweeps: 1, MostSweeps: 10_000);
        Posterior quick = Investigate(0.5, effort).Posterior;
        int sweeps = quick.Runs.Max(run => run.Count);

        // The same steps now buy only a few times the fewest sweeps.
        Posterior joined = Investigate(0.5, effort with { FewestSweeps = sweeps }).Posterior;

        Assert.Equal(2, quick.Runs.Count);
        Assert.Equal(8, joined.Runs.Count);
        var sumsOfTimes = joined.Runs.Select(run => run.SelectMany(draw => draw.Infections).Sum(each => each.Time));
        Assert.True(sumsOfTimes.Distinct().Count() > 2, "The further chains must not repeat the first.");
    }

    [Theory]
    [InlineData(4_000_000, 12)]
    [InlineData(25_000_000, 8)]
    [InlineData(41_000_000, 0)]
    [InlineData(90_000_000, 0)]
    public void Dear_chains_leave_room_for_fewer_others(long steps, int further) =>
        Assert.Equal(further, SamplingEffort.Usual.FurtherChainsAfter(steps));

    private static Inference Investigate(double transmission, SamplingEffort effort)
    {
        var builder = new ContactLogBuilder();
        foreach (var (from, to, day) in Doubtful.Concat(Needed))
        {
            builder.Add($"{from}", $"{to}", Moment.FromNumber(day));
        }

        // Long ago, so that every node is known beforehand.
        for (int node = 0; node < Nodes; node++)
        {
            builder.Add($"{node}", $"{(node + 1) % Nodes}", Moment.FromNumber(-20));
        }

        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            CompleteUntil = Moment.FromNumber(Today),
            Lookback = Today,
            Horizon = 0,
            Transmission = transmission,
            Effort = effort,
        };

        return new Inference(
            new Population(new LinkedContacts(builder.Build(), OneThread), Undirected: false),
            [.. Enumerable.Range(0, Cases).Select(node => Result(node, Today, true))],
            options,
            OneThread
        );
    }

    /// <summary>Given that the outbreak has one source.</summary>
    private static double[] ExactRisks(double transmission)
    {
        var risks = new double[Nodes];
        for (int outcome = 0; outcome < 1 << Doubtful.Length; outcome++)
        {
            var open = Doubtful.Where((_, i) => ((outcome >> i) & 1) == 1).ToArray();
            double chance = Math.Pow(transmission / (1 - transmission), open.Length);
            for (int start = 0; start < Nodes * (Today + 1); start++)
            {
                var (source, day) = Math.DivRem(start, Today + 1);
                HashSet<int> infected = [source];
                foreach (
                    var contact in open.Concat(Needed).Where(contact => contact.Day >= day).OrderBy(each => each.Day)
                )
                {
                    infected.Add(infected.Contains(contact.From) ? contact.To : source);
                }

                if (infected.IsSupersetOf(Enumerable.Range(0, Cases)))
                {
                    double weight = chance / MathNet.Numerics.Combinatorics.Variations(infected.Count, Cases);
                    Array.ForEach([.. infected], node => risks[node] += weight);
                }
            }
        }

        return Array.ConvertAll(risks, risk => risk / risks[0]);
    }
}
