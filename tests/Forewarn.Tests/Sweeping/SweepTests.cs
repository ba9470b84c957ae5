namespace Forewarn.Tests;

public sealed class SweepTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    public void Each_cell_is_the_validation_under_its_setting()
    {
        string contacts = sandbox.Write("in.csv", Histories.AsCsv(Histories.RandomContacts(1, 60, 120, 8)));
        string[] lists = ["--window", "1,2", "--threshold", "0.1, 0.4", "--steps", "2", "--steps", "3"];
        string[] chances = ["--transmission", "1,0.5", "--high-risk", "25%,0.5", "--runs", "10"];
        ToolRun run = sandbox.Run(["sweep", contacts, .. lists, .. chances]);
        var rows = run.Rows("sweep.csv");
        Assert.Equal(
            32,
            rows.DistinctBy(row =>
                    (row["window"], row["threshold"], row["steps"], row["transmission"], row["high_risk"])
                )
                .Count()
        );
        Assert.Equal([8, 4], run.Summary["windows"]!.AsArray().Select(window => window!["snapshots"]!.AsArray().Count));
        Assert.Equal(16 * (5 + 1), run.Rows("sweep_snapshots.csv").Count);
        Assert.All(rows, row =>
        {
            var options = new ForecastOptions
            {
                Threshold = row.Number("threshold"),
                Outbreak = new()
                {
                    Steps = (int)row.Number("steps"),
                    Transmission = row.Number("transmission"),
                    Runs = 10,
                },
            };
            History history = History.Cut(
                Files.ContactFile.Read(contacts).Contacts,
                new() { Window = Window.Parse(row["window"]) }
            );
            LoyaltyValidation validation = LoyaltyValidation.Run(history, options, HighRisk.Parse(row["high_risk"]));
            Assert.All(
                [OutcomeMeasure.RiskRatio, OutcomeMeasure.PredictivePower, OutcomeMeasure.Correlation],
                measure =>
                    Assert.Equal(
                        validation.Distribution(measure).Median ?? -9,
                        row[measure.Name] == "" ? -9 : row.Number(measure.Name),
                        1e-9
                    )
            );
        });
    }

    [Fact]
    public void Bands_are_quantiles_over_realisations_that_can_each_be_made_alone()
    {
        var model = new MemoryModel { Size = 300, Snapshots = 4 };
        SettingResult result = Assert.Single(Sweep.OverModels([model], 5, new()).Results);
        LoyaltyValidation[] alone =
        [
            .. Enumerable.Range(1, 5).Select(seed => LoyaltyValidation.Run(History.Cut(model.Generate(seed)))),
        ];

        double[] powers = [.. alone.Select(validation => validation.Snapshots[0].MedianPredictivePower!.Value).Order()];
        Band band = result.Statistic("omega")!;
        Assert.Equal((5, powers[1], powers[2], powers[3]), (band.Count, band.Low50, band.Median, band.High50));
        Assert.Equal((0.9 * powers[0]) + (0.1 * powers[1]), band.Low95, 1e-12);
        Assert.Equal((0.1 * powers[3]) + (0.9 * powers[4]), band.High95, 1e-12);
        foreach (CurvePoint point in result.Curve("omega"))
        {
            const double BinsInRange = 50;
            bool IsInBin(double? power) => power >= point.From && (power < point.To || point.To == 1);
            double Density(LoyaltyValidation validation) =>
                validation
                    .Snapshots[0]
                    .Outbreaks.Average(outcome => IsInBin(outcome.PredictivePower) ? BinsInRange : 0);
            Assert.Equal(Quantiles.Median(alone.Select(Density))!.Value, point.Value!.Median, 1e-9);
        }

        Assert.Equal(model.ZeroLoyalty(3), result.Curve("zero_loyalty")[2].Expected);
        Assert.Null(result.Statistic("pearson"));
    }

    [Theory]
    [InlineData("--realisations 5001", "more than 10,000 cells")]
    [InlineData("--realisations 0", "--realisations must be at least 1")]
    [InlineData("--memory 0.3,x", "--memory takes a number")]
    [InlineData("--threshold 0.1,1", "--threshold must be at least 0 and below 1")]
    [InlineData("--snapshots 3", "needs at least 4 snapshots")]
    [InlineData("--size 2 --activation 0.001", "Raise --size")]
    [InlineData("--window 1y", "--window applies to contact files")]
    [InlineData("absent.csv --memory 0.3", "--memory belongs to the memory-driven model")]
    [InlineData("absent.csv --steps 6,0", "--steps must be from 1")]
    [InlineData("--shard 0/4", "with I from 1 to N")]
    [InlineData("--shard 5/4", "with I from 1 to N")]
    public void A_sweep_that_cannot_work_is_refused(string options, string message) =>
        sandbox.Run(["sweep", .. options.Split(' ')]).Refused(message);

    public void Dispose() => sandbox.Dispose();
}
