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
}
