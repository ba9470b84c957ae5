using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

public class GrowingTests
{
    private const int Today = 20;

    [Fact]
    public void Growing_gives_way_to_chains_that_find_a_link_which_it_cannot()
    {
        // One farm reaches each case through three others, by contacts that seldom transmit.
        var builder = new ContactLogBuilder();
        foreach (string side in (string[])["left", "right"])
        {
            builder.Add("origin", $"{side} 1", Moment.FromNumber(10));
            for (int hop = 1; hop < 4; hop++)
            {
                builder.Add($"{side} {hop}", $"{side} {hop + 1}", Moment.FromNumber(10 + hop));
            }
        }
        for (int farm = 0; farm < 100_000; farm += 2)
        {
            builder.Add($"{farm}", $"{farm + 1}", Moment.FromNumber(farm % Today));
        }
        ContactLog log = builder.Build();
        TestResult[] results =
        [
            .. ((string[])["left 4", "right 4"]).Select(id => Result(log.Nodes.IndexOf(id), Today, true)),
        ];
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            CompleteUntil = Moment.FromNumber(Today),
            Lookback = Today,
            Horizon = 0,
            Transmission = 0.2,
            Effort = new SamplingEffort(4, Steps: 2000, FewestSweeps: 300, MostSweeps: 300) { MayGrow = true },
        };
        var population = new Population(new LinkedContacts(log, OneThread), Undirected: false);

        var inference = new Inference(population, results, options, OneThread);
        var alone = new Inference(
            population,
            results,
            options with
            {
                Effort = options.Effort with { MayGrow = false },
            },
            OneThread
        );

        Assert.False(inference.Posterior.IsGrown);
        Assert.Equal(alone.Risks.Now, inference.Risks.Now);
    }

    [Fact]
    public void Grown_outbreaks_do_not_depend_on_the_threads()
    {
        ContactLog log = Network(
            new SeededRandom(1, "grown"),
            nodes: 40,
            contacts: 300,
            firstDay: 0,
            lastDay: Today - 5
        );
        var population = new Population(new LinkedContacts(log, OneThread), Undirected: false);
        TestResult[] results = [Result(1, Today, true), Result(2, Today, true)];
        var options = new InvestigationOptions
        {
            Today = Moment.FromNumber(Today),
            Lookback = 10,
            Horizon = 3,
            Effort = Growing,
        };

        var one = new Inference(population, results, options, OneThread);
        var three = new Inference(population, results, options, new Work(3));

        Assert.True(one.Posterior.IsGrown);
        Assert.Equal(one.Risks.Ahead, three.Risks.Ahead);
    }

    [Fact]
    public void Resampling_gives_each_weight_its_due_and_levelling_keeps_the_sum()
    {
        var random = new SeededRandom(1, "weights");
        for (int trial = 0; trial < 200; trial++)
        {
            double[] weights =
            [
                .. Enumerable.Range(0, 1 + random.Next(30)).Select(_ => random.NextPareto(0.7)).OrderDescending(),
            ];
            double total = weights.Sum();
            double limit = total * random.NextDouble() / 4;

            var counts = Resampling.Counts(weights, 50, random).ToDictionary();
            double[] levelled = Resampling.Levelled(weights, limit);

            Assert.Equal(50, counts.Values.Sum());
            Assert.All(weights, (weight, i) =>
                Assert.Equal(50 * weight / total, counts.GetValueOrDefault(i), tolerance: 1)
            );
            Assert.Equal(total, levelled.Sum(), tolerance: 1e-9 * total);
            Assert.True(levelled.Max() <= Math.Max(limit, total / weights.Length) * (1 + 1e-9));
        }
    }
}
