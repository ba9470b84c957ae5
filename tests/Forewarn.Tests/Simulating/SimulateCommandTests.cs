namespace Forewarn.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    // Z is in the first snapshot only.
    private const string Contacts =
        "source,target,time,animals\nZ,A,1,1\nA,B,2,1\nA,B,2,2\nB,C,2,1\nC,D,2,1\nE,C,2,1\n";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Named_index_cases_make_one_joint_outbreak_and_are_sized_one_by_one()
    {
        ToolRun run = Simulate("--index-case E --index-case A --steps 2");

        Assert.Equal("index_case,infected\nA,2\nE,2\n", run.Text("sizes.csv"));
        Assert.Equal("node,steps,frequency\nB,1,1\nC,1,1\nD,2,1\n", run.Text("infected.csv"));
        Assert.Equal("step,incidence,cumulative\n1,2,2\n2,1,3\n", run.Text("incidence.csv"));
        Assert.Equal(3, (int)run.Summary["infected"]!);
    }

    [Fact]
    public void All_sizes_every_node_of_the_latest_snapshot()
    {
        ToolRun run = Simulate("--all");

        Assert.Equal("index_case,infected\nA,3\nB,2\nC,1\nD,0\nE,2\n", run.Text("sizes.csv"));
        Assert.Equal(
            (1.6, 2, 3),
            (
                (double)run.Summary["sizes"]!["mean"]!,
                (int)run.Summary["sizes"]!["median"]!,
                (int)run.Summary["sizes"]!["largest"]!
            )
        );
    }

    [Theory]
    [InlineData("", 0.2)]
    [InlineData(" --weight animals", 1 - (0.8 * 0.8 * 0.8))]
    public void Frequencies_follow_the_chance_of_transmission(string weight, double link)
    {
        ToolRun run = Simulate("--index-case A --steps 2 --transmission 0.2 --runs 40000" + weight);

        double[] frequencies = [.. run.Rows("infected.csv").Select(row => row.Number("frequency"))];
        Assert.Equal([1 - ((1 - link) * (1 - link)), link * 0.2], frequencies, (expected, actual) =>
            Math.Abs(expected - actual) < 0.01
        );
        Assert.Equal(frequencies.Sum(), run.Rows("sizes.csv")[0].Number("infected"), 9);
        Assert.Equal(frequencies.Sum(), run.Rows("incidence.csv")[^1].Number("cumulative"), 9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.4)]
    public void Sampled_curves_and_named_runs_add_up_to_the_sizes_of_all(double transmission)
    {
        History history = Histories.Random(3, 200, 500, 1);
        var options = new OutbreakOptions { Transmission = transmission };

        Simulation all = Simulation.RunAll(history, options);

        Dictionary<string, double> sizes = all.IndexCases.Zip(all.Sizes).ToDictionary();
        Assert.Equal(20, all.Curves.Count);
        Assert.All(all.Curves, curve => Assert.Equal(sizes[curve.IndexCase], curve.NewInfections.Sum(), 9));
        Assert.All(all.Curves, curve =>
            Assert.Equal(curve.NewInfections, Simulation.Run(history, [curve.IndexCase], options).Incidence)
        );
        Assert.All(all.Distribution.Bins, bin =>
            Assert.Equal(all.Sizes.Count(size => size >= bin.From && size < bin.Below), bin.Count)
        );
    }

    [Fact]
    public void An_empty_outbreak_does_not_read_as_safety() =>
        Assert.Contains(
            "does not mean that nobody is at risk",
            Simulate("--index-case Z").Succeeded().Errors,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_unknown_index_case_is_refused() =>
        Simulate("--index-case e").Refused("'e' is not in the contacts", "Did you mean 'E'");

    private ToolRun Simulate(string options) =>
        sandbox.Run(["simulate", sandbox.Write("contacts.csv", Contacts), "--window", "1", .. options.Split(' ')]);
}
