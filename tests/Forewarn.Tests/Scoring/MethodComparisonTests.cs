using CsCheck;

namespace Forewarn.Tests;

public sealed class MethodComparisonTests
{
    [Fact]
    public void A_researchers_own_method_is_scored_as_worked_out_in_full()
    {
        // From S the replay reaches A, B, C and D. Then A, C and the unknown X are infected, and E is known but spared.
        const string Past = "S>A S>B S>C S>D E>A";
        var method = new Fixed(
            new()
            {
                ["A"] = 0.8,
                ["B"] = 0.5,
                ["C"] = 0.5,
                ["D"] = 0.1,
            }
        );
        MethodComparison comparison = MethodComparison.Run(Histories.Of(Past, Past, Past, "S>A S>C S>X"), [method]);
        MethodScore score = Assert.Single(comparison.Scores);

        Assert.Equal((3, 4, "fixed", 1), (method.SnapshotsSeen, score.Snapshot, score.Method, score.IndexCases));
        Assert.Equal(1 / (1.0 / 3), score.RiskRatio!.Value, 9);
        Assert.Equal(5.5 / 6, score.Auc!.Value, 9);
        Assert.Equal((1 + (2.0 / 3)) / 2, score.AveragePrecision!.Value, 9);
        Assert.Equal(0.4, score.PrecisionAt100!.Value, 9);
        Assert.Equal((0.04 + 0.25 + 0.25 + 0.01) / 5, score.Brier!.Value, 9);
        Assert.Equal((0.2 + 0.1) / 5, score.CalibrationError!.Value, 6);
        Assert.Equal(1.0 / 3, score.UnknownShare!.Value, 6);
        Assert.Equal(
            [(1, 0.333), (2, 0.5), (3, 0.667)],
            comparison.Capture("fixed").Take(3).Select(point => (point.Checked, Math.Round(point.Caught!.Value, 3)))
        );
    }

    [Fact]
    public void A_risk_that_is_no_probability_is_refused()
    {
        const string Links = "S>A";

        Assert.Contains(
            "'fixed' gave the risk 1.5",
            Assert
                .Throws<InvalidOperationException>(() =>
                    MethodComparison.Run(Histories.Of(Links, Links, Links, Links), [new Fixed(new() { ["A"] = 1.5 })])
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Scores_from_counts_by_class_equal_those_from_single_nodes() =>
        Seeded.Check(
            Gen.Select(
                Gen.Int,
                Gen.Int[20, 200],
                Gen.Bool,
                Gen.Bool.Select(all => all ? Focus.All : Focus.Targets),
                Gen.Enum<LinkDirection>(),
                Gen.Bool
            ),
            count: 20,
            assert: given =>
            {
                // Sixteen runs make every share a sum that rounds the same in any order.
                var options = new ForecastOptions
                {
                    Focus = given.Item4,
                    LoyaltyOn = given.Item5,
                    Outbreak = new() { Transmission = given.Item6 ? 1 : 0.5, Runs = 16 },
                };
                var fitter = new ForecastFitter(
                    Histories.Random(given.Item1, given.Item2, given.Item2, 4, given.Item3),
                    options,
                    new Work(2)
                );
                IEnumerable<object> Scores(bool byNodeOnly) =>
                    new ScoringRound(fitter, 3, int.MaxValue, HighRisk.TopQuarter)
                        .Score([.. ForecastMethods.All.Skip(1)], Assert.Fail, byNodeOnly)
                        .SelectMany(sheet =>
                            (object[])[.. sheet.Scores, sheet.UnknownInfected, sheet.Bin(3), sheet.Caught(4)]
                        );

                Assert.Equal(Scores(byNodeOnly: true), Scores(byNodeOnly: false));
            }
        );

    [Fact]
    public void Validate_writes_every_method_with_the_papers_ratio_and_intervals()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run(
            "validate",
            sandbox.Write("contacts.csv", Histories.AsCsv(Histories.RandomContacts(1, 300, 450, 5)))
        );
        var scores = run.Rows("scores.csv");
        var paper = run.Rows("outbreaks.csv")
            .Where(row => row["snapshot"] == "5" && row["nu"] != "")
            .Select(row => row.Number("nu"));

        Assert.Equal(
            ["snapshot", "method", "index_cases", "nu", "auc", "average_precision", "precision_at_100", "brier"],
            scores[0].Keys.Take(8)
        );
        Assert.Equal(
            [("learned", true), ("loyalty", true), ("degree", false), ("replay", false)],
            scores.Skip(4).Select(row => (row["method"], row["brier"] != ""))
        );
        Assert.Equal(Quantiles.Median(paper)!.Value, scores[5].Number("nu"), 1e-9);
        var brier = run.Rows("differences.csv")
            .Single(row => (row["snapshot"], row["against"], row["score"]) == ("5", "loyalty", "brier"));
        Assert.Equal(scores[4].Number("brier") - scores[5].Number("brier"), brier.Number("difference"), 1e-9);
        Assert.True(brier.Number("low") < brier.Number("difference") && brier.Number("high") < 0);
    }

    private sealed class Fixed(Dictionary<string, double> byId) : IForecastMethod, IForecast
    {
        private History past = null!;

        public string Name => "fixed";

        public bool GivesProbabilities => true;

        public int SnapshotsSeen => past.Snapshots.Count;

        public IForecast Fit(
            History past,
            ForecastOptions options,
            IProgress<WorkProgress>? progress,
            CancellationToken cancellationToken
        )
        {
            this.past = past;
            return this;
        }

        public void Predict(ReadOnlySpan<int> indexCases, Span<double> risks) =>
            past.Nodes.Select(id => byId.GetValueOrDefault(id)).ToArray().CopyTo(risks);
    }
}
