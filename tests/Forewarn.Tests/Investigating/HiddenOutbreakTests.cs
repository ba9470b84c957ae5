namespace Forewarn.Tests;

public class HiddenOutbreakTests
{
    [Fact]
    public void On_the_demo_registry_it_beats_tracing_and_its_risks_come_true()
    {
        using var sandbox = new Sandbox();
        string registry = sandbox.PathOf("registry.csv");
        sandbox.Run("generate", "registry", "--out", registry).Succeeded();
        string[] settings = ["--lookback", "120d", "--lag", "28d", "--transmission", "0.8", "--outbreaks", "60"];

        ToolRun run = sandbox.Run(["validate", registry, "--question", "investigate", .. settings]).Succeeded();

        double[] precisions =
        [
            .. run.Summary["methods"]!.AsArray().Select(method => (double)method!["average_precision"]!),
        ];
        Assert.True(precisions[0] > precisions[1..].Max() + 0.2);
        Assert.InRange((double)run.Summary["calibration_error"]!, 0, 0.05);
        Assert.InRange((double)run.Summary["interval_coverage"]!, 0.8, 1);
        Assert.Equal(60, run.Rows("outbreaks.csv").Count);
    }

    [Fact]
    public void The_forecast_of_hidden_days_is_the_same_without_their_records()
    {
        ContactLog log = ExampleRegistry.Generate(size: 600, years: 3).Contacts;
        Moment today = log.MomentOf(log.Times[^1]);
        double cutoff = today.Value - (28 * Moment.SecondsPerDay);
        int visible = log.Times.ToArray().Count(time => time <= cutoff);
        var cut = new ContactLog(
            log.Nodes,
            visible,
            [.. log.Sources],
            [.. log.Targets],
            [.. log.Times],
            [.. log.Weights],
            hasDates: true
        );
        var options = new InvestigationOptions
        {
            Today = today,
            Lookback = 90 * Moment.SecondsPerDay,
            Horizon = 0,
        };
        var clock = new StepClock(today, today, options.Lookback, 0);

        double[] Rates(ContactLog contacts, double until)
        {
            var population = new Population(new LinkedContacts(contacts, new Work()), Undirected: false);
            var background = new Background(population, clock, options, new Work(), until);
            ContactForecast forecast = background.Forecast(new Work());
            Assert.True(forecast.IsLearned);
            return
            [
                .. Enumerable
                    .Range(0, log.Nodes.Count)
                    .Select(node =>
                        forecast.Route!.SentBy(node, Route.KnownLink) + forecast.Route.SentBy(node, Route.NewLink)
                    ),
            ];
        }

        Assert.Equal(Rates(cut, clock.Cutoff), Rates(log, cutoff));
    }

    [Fact]
    public void A_list_s_scores_equal_their_definitions_with_ties()
    {
        var random = new SeededRandom(1, "scores");
        for (int round = 0; round < 200; round++)
        {
            double[] scores = [.. Enumerable.Range(0, 15).Select(_ => (double)random.Next(6))];
            int[] nodes = [.. Enumerable.Range(0, scores.Length)];
            HashSet<int> infected = [0, .. nodes.Where(_ => random.Chance(0.3))];

            double expected = infected.Average(node =>
                nodes.Where(other => scores[other] >= scores[node]).Average(other => infected.Contains(other) ? 1.0 : 0)
            );

            ListScore score = ListScore.Of(scores, nodes, infected, top: 4);

            Assert.Equal(expected, score.AveragePrecision!.Value, precision: 12);
            Assert.Equal(nodes.OrderByDescending(node => scores[node]).Take(4).Count(infected.Contains), score.InTop);
        }
    }
}
