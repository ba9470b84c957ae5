namespace Forewarn.Tests;

public class RouteLearningTests
{
    private const int Runs = 10;

    private static readonly InventedCountry Country = new();

    [Theory]
    [InlineData(0.6, 0, "Mostly contacts")]
    [InlineData(0, 0.005, "Mostly local spread")]
    [InlineData(0.3, 0.0025, "Both contacts and local spread")]
    public void It_names_the_route_and_ranks_nearly_as_well_as_when_told(
        double transmission,
        double localRate,
        string verdict
    )
    {
        int named = 0;
        double learnedPrecision = 0;
        double toldPrecision = 0;
        for (int seed = 1; seed <= Runs; seed++)
        {
            InventedCountry.Outbreak outbreak = Country.Spread(transmission, localRate, seed);
            var options = new InvestigationOptions
            {
                Today = outbreak.Results[^1].Date,
                Lookback = 28,
                Horizon = 0,
            };

            var inference = new Inference(Country.Population, outbreak.Results, options, new Work());

            OutbreakModel model = inference.Model;
            Strengths truth = model.Prior.WithHazard(model.Prior.Start, -Math.Log(1 - transmission)) with
            {
                LocalRate = localRate,
                Fading = 0,
            };
            StrengthPrior certain = model.Prior with
            {
                Start = truth,
                LearnsContactHazard = false,
                LearnsTheRest = false,
            };
            var told = new RiskEstimate(
                new Posterior(model with { Prior = certain }, options.Effort, seed, new Work()),
                new Work()
            );
            int[] listed = told.Listed;
            learnedPrecision += AveragePrecision.Of(inference.Risks.Now, listed, outbreak.Infected)!.Value / Runs;
            toldPrecision += AveragePrecision.Of(told.Now, listed, outbreak.Infected)!.Value / Runs;
            named +=
                Reports.InvestigationWording.Verdict(new LearnedSpread(model, inference.Posterior.Typical))?.Words
                == verdict
                    ? 1
                    : 0;
        }

        string scores =
            $"Named in {named} of {Runs}; average precision {learnedPrecision:0.000}, or "
            + $"{toldPrecision:0.000} when told.";
        TestContext.Current.TestOutputHelper!.WriteLine(scores);
        Assert.True(named >= Runs - 1 && learnedPrecision >= 0.9 * toldPrecision, scores);
    }
}
