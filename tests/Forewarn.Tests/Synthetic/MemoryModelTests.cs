namespace Forewarn.Tests;

public sealed class MemoryModelTests
{
    [Fact]
    public void The_closed_forms_give_the_values_worked_out_separately()
    {
        var model = new MemoryModel { Memory = 0.3 };

        // With SciPy's zeta function.
        Assert.Equal(0.24015664470384876, model.LinkMemory()!.Value, 1e-12);
        Assert.Equal(0.2 + (0.8 * 0.49), model.ZeroLoyalty(2), 1e-12);
        Assert.Null((model with { InExponent = 2 }).LinkMemory());
    }

    [Theory]
    [InlineData(0.3, 0.7, 0.2, false)]
    [InlineData(0.7, 0.7, 0.2, false)]
    [InlineData(0.7, 0.2, 0.7, false)]
    [InlineData(0.7, 0.7, 0.2, true)]
    public void Realisations_agree_with_both_closed_forms(
        double memory,
        double activation,
        double deactivation,
        bool isolate
    )
    {
        // A steeper law than the paper's, under which one hub can hold a tenth of all links and sway their share.
        var model = new MemoryModel
        {
            Size = 30_000,
            Memory = memory,
            Activation = activation,
            Deactivation = deactivation,
            InExponent = 2.8,
            IsolateInactive = isolate,
        };
        var shape = new NetworkShape(History.Cut(model.Generate()), new Work(1));

        Assert.Equal(model.LinkMemory()!.Value, shape.LinkMemory!.Value, 0.01);
        Assert.All([1, 2, 3], degree =>
            Assert.Equal(model.ZeroLoyalty(degree), shape.ZeroLoyalty[degree - 1]!.Value, 0.025)
        );
    }

    [Fact]
    public void Without_memory_the_in_degrees_follow_the_law_of_the_stubs()
    {
        var model = new MemoryModel
        {
            Size = 30_000,
            Memory = 0,
            BurnIn = 0,
            Snapshots = 1,
        };
        Snapshot snapshot = History.Cut(model.Generate()).Latest;
        double Share(int degree) =>
            Enumerable.Range(0, model.Size).Count(node => snapshot.Incoming.Degree(node) == degree)
            / (double)model.Size;

        Assert.Equal(2.0 / 9, Share(0), 0.01);
        Assert.All([1, 2, 3], degree =>
            Assert.Equal(7.0 / 9 * Math.Pow(degree, -2.25) / Zeta.Function(2.25), Share(degree), 0.01)
        );
    }

    [Fact]
    public void The_file_follows_the_seed_has_no_loops_or_repeats_and_reads_back()
    {
        using var sandbox = new Sandbox();
        string[] Generate(string seed)
        {
            sandbox
                .Run(
                    "generate",
                    "memory",
                    "--size",
                    "60",
                    "--snapshots",
                    "5",
                    "--random-seed",
                    seed,
                    "--out",
                    sandbox.PathOf("m.csv")
                )
                .Succeeded();
            return File.ReadAllLines(sandbox.PathOf("m.csv"));
        }

        Assert.NotEqual(Generate("2"), Generate("1"));
        string[] lines = Generate("1");
        Assert.Equal(lines, Generate("1").Distinct());
        Assert.Equal("source,target,time", lines[0]);
        Assert.All(lines, line => Assert.NotEqual(line.Split(',')[0], line.Split(',')[1]));
        Assert.Equal(
            [1, 2, 3, 4, 5],
            sandbox.Run("describe", sandbox.PathOf("m.csv")).Summary["snapshots"]!
                .AsArray()
                .Select(snapshot => (int)snapshot!["start"]!)
        );
    }

    [Theory]
    [InlineData("--memory", "1.5", "--memory must be from 0 to 1")]
    [InlineData("--in-exponent", "1", "--in-exponent must be above 1")]
    [InlineData("--size", "1", "--size must be from 2")]
    [InlineData("--in-exponent", "1.01", "the limit is 100,000,000")]
    public void Impossible_parameters_are_refused(string option, string value, string message)
    {
        using var sandbox = new Sandbox();
        sandbox.Run("generate", "memory", option, value, "--out", sandbox.PathOf("m.csv")).Refused(message);
        Assert.Empty(Directory.GetFileSystemEntries(sandbox.Root));
    }
}
