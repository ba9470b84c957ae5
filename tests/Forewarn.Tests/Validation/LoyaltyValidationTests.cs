using CsCheck;

namespace Forewarn.Tests;

public sealed class LoyaltyValidationTests
{
    private static readonly Gen<History> Networks = Gen.Select(
        Gen.Int,
        Gen.Int[15, 70],
        Gen.Double[0.8, 2.5],
        Gen.Bool,
        Gen.Bool,
        Network
    );

    private static readonly Gen<ForecastOptions> Options = Gen.Select(
        Gen.Int[1, 5],
        Any(1, 1, 0.6),
        Any(0, 0.1, 0.5),
        Any(LinkDirection.In, LinkDirection.Out),
        Any(Focus.All, Focus.Sources, Focus.Targets),
        Any(12, 2048),
        (steps, transmission, threshold, side, focus, sample) =>
            new ForecastOptions
            {
                Outbreak = new()
                {
                    Steps = steps,
                    Transmission = transmission,
                    Runs = 20,
                    Threads = 2,
                },
                Threshold = threshold,
                LoyaltyOn = side,
                Focus = focus,
                Sample = sample,
            }
    );

    [Fact]
    public void One_pass_by_class_equals_a_fresh_fit_and_a_count_node_by_node() =>
        Seeded.Check(
            Gen.Select(Networks, Options, Any("25%", "50%", "0.6"), Any(SearchKind.Plain, SearchKind.Lanes)),
            count: 40,
            assert: given =>
            {
                var (history, options, highRisk, kind) = given;
                var literal = new LiteralValidation(history, options, HighRisk.Parse(highRisk));
                LoyaltyValidation validation = new LoyaltyValidator(
                    history,
                    options,
                    HighRisk.Parse(highRisk),
                    new Work(2)
                ).Run(kind);

                Assert.Equal([4, 5], validation.Snapshots.Select(snapshot => snapshot.Number));
                Assert.All(validation.Snapshots, snapshot => AssertMatches(literal, snapshot, options));
            }
        );

    [Fact]
    public void A_snapshot_is_scored_the_same_whatever_comes_after_it()
    {
        var contacts = Histories.RandomContacts(3, 200, 500, 6);
        double?[] Fourth(int snapshots) =>
            [
                .. LoyaltyValidation
                    .Run(
                        Histories.From(contacts.Where(contact => contact.Time <= snapshots)),
                        highRisk: HighRisk.Parse("0.8")
                    )
                    .Snapshots[0]
                    .Outbreaks.SelectMany(outcome => new[] { outcome.RiskRatio, outcome.NullRiskRatio }),
            ];

        Assert.Contains(Fourth(4), ratio => ratio is not null);
        Assert.Equal(Fourth(4), Fourth(6));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.75)]
    public void The_null_shows_no_skill_where_the_forecast_does(double transmission)
    {
        History history = History.Cut(new MemoryModel { Size = 2000, Snapshots = 4 }.Generate());
        LoyaltyValidation validation = LoyaltyValidation.Run(
            history,
            new()
            {
                Sample = 300,
                Outbreak = new() { Transmission = transmission },
            }
        );

        Assert.Equal(1, validation.Distribution(OutcomeMeasure.NullRiskRatio).Median!.Value, 0.02);
        Assert.True(validation.Snapshots[0].MedianRiskRatio > 1.1);
        if (transmission < 1)
        {
            Assert.Equal(0, validation.Distribution(OutcomeMeasure.NullCorrelation).Median!.Value, 0.02);
            Assert.True(validation.Distribution(OutcomeMeasure.Correlation).Median > 0.1);
        }
    }

    [Fact]
    public void Snapshots_that_come_too_early_to_fit_the_focus_are_skipped_and_counted()
    {
        History history = Histories.Of("S>A", "S>A", "S>A S>B", "S>B", "S>B", "S>B");
        LoyaltyValidation validation = LoyaltyValidation.Run(history, new() { Focus = Focus.On(["B"]) });

        Assert.Equal([5, 6], validation.Snapshots.Select(snapshot => snapshot.Number));
        Assert.Contains(validation.Warnings, warning =>
            warning.StartsWith("1 early snapshot could not be validated", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_ranking_that_misleads_is_called_so()
    {
        // The loyal P is ranked first, and is the one node that the last outbreak spares.
        LoyaltyValidation validation = LoyaltyValidation.Run(Histories.Of("S>P S>A", "S>P S>B", "S>P S>C", "S>C"));

        Assert.Equal(0, validation.Snapshots[0].MedianRiskRatio);
        Assert.Contains(validation.Warnings, warning =>
            warning.Contains("no better than chance", StringComparison.Ordinal)
        );
    }

    private static History Network(int seed, int nodes, double density, bool undirected, bool weighted)
    {
        string Link((int Source, int Target, int Time) contact, int place)
        {
            string weight = weighted ? $":{1 + ((place + contact.Time) % 3)}" : "";
            return $"{contact.Source}>{contact.Target}{weight}";
        }

        var byTime = Histories.RandomContacts(seed, nodes, (int)(nodes * density), 5).GroupBy(contact => contact.Time);
        string[] snapshots = [.. byTime.Select(contacts => string.Join(" ", contacts.Select(Link)))];
        return Histories.Cut(Histories.Log(snapshots), undirected);
    }

    private static void AssertMatches(LiteralValidation literal, ValidatedSnapshot snapshot, ForecastOptions options)
    {
        double?[] Wanted(LiteralValidation.Outcome want) =>
            [
                want.Rows.Length,
                want.Infected,
                want.Rows.Sum(row => row.Infected),
                want.LoyalPotential,
                want.DisloyalPotential,
                want.RiskRatio,
                options.Outbreak.IsStochastic ? want.Pearson : null,
            ];

        static double?[] Found(OutbreakOutcome got) =>
            [
                got.Replayed,
                got.Infected,
                got.Both,
                got.LoyalPotential,
                got.DisloyalPotential,
                got.RiskRatio,
                got.Correlation,
            ];

        LoyaltyModel model = literal.ModelFor(snapshot.Number);
        LiteralValidation.Outcome[] expected = [.. literal.Outcomes(snapshot.Number, model)];
        Assert.Equal(expected.Select(want => want.IndexCase), snapshot.Outbreaks.Select(got => got.IndexCase));
        Close(
            [model.LoyalPotential.Value, model.DisloyalPotential.Value],
            [snapshot.LoyalPotential, snapshot.DisloyalPotential]
        );
        Close(expected.SelectMany(Wanted), snapshot.Outbreaks.SelectMany(Found));
        Close(
            literal.Outcomes(snapshot.Number - 1, model).Select(want => want.RiskRatio),
            snapshot.Training.Select(got => got.BenchmarkRiskRatio)
        );

        IEnumerable<RegressionRow> rows = expected
            .SelectMany(want => want.Rows)
            .Select(row => new RegressionRow(row.Degree, row.Risk, 1, row.Infected));
        Close(OddsRatio.Fit(rows).Select(LogOdds), snapshot.OddsRatios.Select(LogOdds));
    }

    private static Gen<T> Any<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static double? LogOdds(OddsRatio ratio) => ratio.Value is double value ? Math.Log(value) : null;

    private static void Close(IEnumerable<double?> expected, IEnumerable<double?> actual) =>
        Assert.Equal(expected, actual, (want, got) => want == got || Math.Abs((want - got) ?? 1) < 1e-6);
}
