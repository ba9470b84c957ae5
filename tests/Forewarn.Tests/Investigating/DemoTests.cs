namespace Forewarn.Tests;

public class DemoTests
{
    [Fact]
    public void Both_reports_of_the_demo_say_that_it_is_synthetic()
    {
        using var sandbox = new Sandbox();

        ToolRun run = sandbox.Run("demo");

        Assert.Contains("These data are synthetic", run.Text("report.html"), StringComparison.Ordinal);
        Assert.Contains("These data are synthetic", run.Text("investigation/report.html"), StringComparison.Ordinal);
        Assert.Equal("dealer-0035", run.Rows("investigation/risk.csv")[0]["node"]);
    }

    [Theory]
    [InlineData(9, "expect 8 (7 to 9)")]
    [InlineData(2007, "about 8 is typical, but a small chance of runaway spread raises the mean to 28")]
    public void The_outlook_says_when_a_few_outbreaks_make_its_mean(double largest, string words)
    {
        double[] sizes = [.. Enumerable.Range(0, 99).Select(i => 7.0 + (i % 3)), largest];

        Assert.Equal(words, Reports.InvestigationWording.Expectation(Interval.OfCounts(sizes)));
    }
}
