namespace Forewarn.Tests;

public class AgreementTests
{
    [Fact]
    public void Too_little_sampling_of_many_cases_is_reported_for_the_risks_and_for_the_source()
    {
        var country = new InventedCountry();
        List<TestResult> results = country.Spread(transmission: 0, localRate: 0.005, seed: 1).Results;
        var options = new InvestigationOptions
        {
            Today = results[^1].Date,
            Lookback = 28,
            Horizon = 7,
            Effort = new SamplingEffort(Chains: 4, Steps: 1_000_000, FewestSweeps: 4, MostSweeps: 4),
        };

        var investigation = new Investigation(new Groundwork(country.Population), results, options, new Work());

        Assert.Contains(investigation.Warnings, warning =>
            warning.StartsWith("The inference has not", StringComparison.Ordinal)
        );
        Assert.Contains(investigation.Warnings, warning =>
            warning.StartsWith("The source has not", StringComparison.Ordinal)
        );
        Assert.Equal(results[^1].Date.Value - 7, investigation.OutbreakRecord!.Then.Value);
        Assert.Equal(
            results.Count(result => result.Date.Value > results[^1].Date.Value - 7),
            investigation.OutbreakRecord.NewCases
        );
    }
}
