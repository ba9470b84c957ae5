namespace Forewarn.Tests;

public class RouteLearningTests
{
    private static readonly InventedCountry Country = new();

    [Theory]
    [InlineData(0.6, 0, "Mostly contacts")]
    [InlineData(0, 0.005, "Mostly local spread")]
    [InlineData(0.3, 0.0025, "Both contacts and local spread")]
    public void It_names_the_route_of_an_outbreak_that_has_other_rules(
        double transmission,
        double localRate,
        string verdict
    )
    {
        InventedCountry.Outbreak outbreak = Country.Spread(transmission, localRate, seed: 1);
        var options = new InvestigationOptions
        {
            Today = outbreak.Results[^1].Date,
            Lookback = 28,
            Horizon = 0,
            Effort = 0.1,
        };

        var investigation = new Investigation(
            new Groundwork(Country.Population),
            new OutbreakFacts(outbreak.Results),
            options,
            new Work(),
            measuresRecord: false
        );

        int[] listed = investigation.Risks.Listed;
        double chance = listed.Average(node => outbreak.Infected.Contains(node) ? 1.0 : 0);
        Assert.Equal(verdict, Reports.InvestigationWording.Verdict(investigation.Learned)?.Words);
        ListScore score = ListScore.Of(investigation.Risks.Now, listed, outbreak.Infected, top: 1);
        Assert.InRange(score.AveragePrecision!.Value, 3 * chance, 1);
    }
}
