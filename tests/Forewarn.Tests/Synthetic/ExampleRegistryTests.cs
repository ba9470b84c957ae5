namespace Forewarn.Tests;

public sealed class ExampleRegistryTests
{
    [Fact]
    public void It_has_hubs_seasons_and_memory()
    {
        ExampleRegistry registry = ExampleRegistry.Generate(2000);
        History history = History.Cut(registry.Contacts);
        double MeanSuppliers(string type) =>
            Enumerable
                .Range(0, 2000)
                .Where(node => registry.TypeOf(node) == type)
                .Average(history.Latest.Incoming.Degree);
        int Movements(int month) =>
            registry.Contacts.Times.ToArray().Count(time => registry.Contacts.MomentOf(time).ToDate().Month == month);
        var loyalty = new NodeLoyalty(history.Snapshots[^2], history.Latest, LinkDirection.In, 0.1);

        Assert.Equal(("1y", 5), (history.Window.ToString(), history.Snapshots.Count));
        Assert.True(
            MeanSuppliers("market") > 3 * MeanSuppliers("dealer") && MeanSuppliers("dealer") > 3 * MeanSuppliers("farm")
        );
        Assert.True(Movements(10) > 2 * Movements(7));
        Assert.InRange(Enumerable.Range(0, 2000).Sum(loyalty.Kept) / (double)history.Snapshots[^2].LinkCount, 0.3, 0.6);
    }

    [Fact]
    public void Large_markets_carry_a_typical_outbreak_across_the_country()
    {
        using var sandbox = new Sandbox();
        double MedianOutbreak(params string[] options)
        {
            string file = sandbox.PathOf("moves.csv");
            sandbox
                .Run(["generate", "registry", "--size", "20000", "--years", "1", "--out", file, .. options])
                .Succeeded();
            var rows = sandbox.Run("simulate", file, "--all", "--window", "1y").Rows("sizes.csv");
            return Quantiles.Median(rows.Select(row => row.Number("infected")).Where(size => size > 0))!.Value;
        }

        Assert.InRange(MedianOutbreak(), 1, 2000);
        Assert.InRange(MedianOutbreak("--large-markets"), 10_000, 20_000);
    }

    [Fact]
    public void The_same_seed_writes_the_same_files_and_they_read_back()
    {
        using var sandbox = new Sandbox();
        foreach (string name in (string[])["a.csv", "b.csv"])
        {
            sandbox.Run("generate", "registry", "--size", "200", "--out", sandbox.PathOf(name)).Succeeded();
        }

        Assert.Equal(File.ReadAllText(sandbox.PathOf("a.csv")), File.ReadAllText(sandbox.PathOf("b.csv")));
        Assert.Equal(
            ["id", "type", "region", "longitude", "latitude"],
            Csv.Read(sandbox.PathOf("a-attributes.csv"))[0].Keys
        );
        Assert.NotEmpty(
            sandbox
                .Run("assess", sandbox.PathOf("a.csv"), "--weight", "animals", "--index-case", "market-001")
                .Rows("risk.csv")
        );
    }

    [Fact]
    public void The_demo_says_that_it_is_synthetic_and_how_to_go_on()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run("demo");

        Assert.NotEmpty(run.Rows("risk.csv"));
        Assert.Contains("synthetic", run.Output, StringComparison.Ordinal);
        Assert.Contains("forewarn assess your-contacts.csv --index-case ID", run.Output, StringComparison.Ordinal);
    }
}
