namespace Forewarn.Tests;

public sealed class InfectedSinceTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Traced_nodes_are_marked_and_listed_even_when_the_forecast_omits_them()
    {
        ToolRun run = Assess("--infected-since 3");

        Assert.Equal(
            ["B ranked yes 3 A > B", "C ranked yes 4.5 A > B > C", "D ranked   ", "X unranked yes 3 A > X"],
            run.Rows("risk.csv")
                .Select(row =>
                    $"{row["node"]} {(row["rank"] + row["risk"] == "" ? "unranked" : "ranked")} "
                    + $"{row["traced"]} {row["traced_date"]} {row["traced_route"]}"
                )
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal((3, 1), ((int)run.Summary["traced"]!["nodes"]!, (int)run.Summary["traced"]!["not_in_forecast"]!));
        Assert.InRange(
            run.Output.IndexOf("Recorded exposure", StringComparison.Ordinal),
            0,
            run.Output.IndexOf("Forecast for", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Tracing_leaves_the_forecast_as_it_is()
    {
        string[] plain = Assess("--steps 6").Text("risk.csv").TrimEnd().Split('\n');
        string[] traced = Assess("--infected-since 1").Text("risk.csv").Split('\n');

        Assert.DoesNotContain("traced", plain[0], StringComparison.Ordinal);
        Assert.All(plain.Zip(traced), lines =>
            Assert.StartsWith(lines.First + ",", lines.Second, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("--infected-since 3 --end 4", "B X")]
    [InlineData("--infected-since 3 --max-distance 1", "B X")]
    [InlineData("--infected-since 4 --strict-order", "B")]
    [InlineData("--infected-since 4 --index-case B", "C")]
    public void Options_bound_what_is_traced(string options, string expected) =>
        Assert.Equal(
            expected.Split(' '),
            Assess(options)
                .Rows("risk.csv")
                .Where(row => row["traced"] == "yes")
                .Select(row => row["node"])
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public void A_time_after_the_records_is_said_to_be_so() =>
        Assert.Contains(
            "lies outside the records",
            Assess("--infected-since 9").Succeeded().Errors,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("--infected-since 2020-01-01", "--infected-since 2020-01-01 is not a number", "Write it like 4.5")]
    [InlineData("--infected-since 4 --end 4", "must come before --end", "Move one")]
    [InlineData("--strict-order", "traced contacts only", "Add --infected-since")]
    public void Bad_input_names_cause_and_remedy(string options, string cause, string remedy) =>
        Assess(options).Refused(cause, remedy);

    // X trades only in the third snapshot. In the last, C sells to D before it buys from B.
    private ToolRun Assess(string options)
    {
        string contacts = sandbox.Write(
            "contacts.csv",
            "source,target,time\nA,B,1\nB,C,1\nA,B,2\nB,C,2\nA,B,3\nA,X,3\nC,D,4\nA,B,4.5\nB,C,4.5\n"
        );
        return sandbox.Run([
            "assess",
            contacts,
            "--index-case",
            "A",
            "--method",
            "loyalty",
            "--window",
            "1",
            .. options.Split(' '),
        ]);
    }
}
