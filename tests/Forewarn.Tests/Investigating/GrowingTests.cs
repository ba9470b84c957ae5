using static Forewarn.Tests.SmallOutbreaks;

namespace Forewarn.Tests;

public class GrowingTests
{
    private const int Today = 20;

    [Fact]
    public void Growing_gives_way_to_chains_that_find_a_link_which_it_cannot()
    {
        Inference inference = InferDistantLink(steps: 2000, mayGrow: true);
        Inference alone = InferDistantLink(steps: 2000, mayGrow: false);

        Assert.False(inference.Posterior.IsGrown);
        Assert.Equal(alone.Risks.Now, inference.Risks.Now);
    }

    [Fact]
    public void Chains_that_take_over_from_growing_are_joined_by_others()
    {
        Posterior joined = InferDistantLink(steps: 5000, mayGrow: true).Posterior;
        Posterior alone = InferDistantLink(steps: 5000, mayGrow: false).Posterior;

        Assert.False(joined.IsGrown);
        Assert.Equal(4, alone.Runs.Count);
        Assert.True(joined.Runs.Count > 4);
    }

    [Fact]
    public void Grown_outbreaks_do_not_depend_on_the_threads()
    {
        Inference one = Investigate(Growing, OneThread).Inference;
        Inference three = Investigate(Growing, new Work(3)).Inference;

        Assert.True(one.Posterior.IsGrown);
        Assert.Equal(one.Risks.Ahead, three.Risks.Ahead);
    }

    [Theory]
    [InlineData(200, true)]
    [InlineData(50_000, false)]
    public void An_answer_that_rests_on_few_grown_outbreaks_says_so(long steps, bool warns)
    {
        Investigation investigation = Investigate(Growing with { Steps = steps }, OneThread);

        Assert.True(investigation.Inference.Posterior.IsGrown);
        Assert.Equal(warns, investigation.Warnings.Any(warning => warning.Contains("rest on a few")));
    }

    [Fact]
    public void Upstream_entries_are_drawn_as_often_as_their_chances_say()
    {
        const int Draws = 200_000;
        var random = new SeededRandom(1, "upstream");
        OutbreakModel model = Investigate(Growing, OneThread).Model;
        var entries = new UpstreamEntries(model, random);

        var counts = Enumerable.Range(0, Draws).CountBy(_ => entries.Draw(random)).ToDictionary();

        Assert.All(
            from node in model.KnownNodes
            from step in Enumerable.Range(0, model.Clock.Today + 1)
            select Transmission.Introduction(node, step),
            entry =>
            {
                double expected = Draws * entries.ChanceOf(entry);
                Assert.Equal(expected, counts.GetValueOrDefault(entry), tolerance: 5 * Math.Sqrt(expected));
            }
        );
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

    private static Investigation Investigate(SamplingEffort effort, Work work)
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
            Effort = effort,
        };
        return new Investigation(new Groundwork(population), results, options, work);
    }

    private static Inference InferDistantLink(long steps, bool mayGrow)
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
            Effort = new SamplingEffort(4, steps, FewestSweeps: 300, MostSweeps: 300) { MayGrow = mayGrow },
        };
        var population = new Population(new LinkedContacts(log, OneThread), Undirected: false);
        return new Inference(population, results, options, OneThread);
    }
}
