namespace Forewarn.Tests;

public sealed class TraceCommandTests : IDisposable
{
    // C is one step from A on the 9th, but two steps reach it on the 2nd, in time for D.
    private const string Movements = """
        source,target,date
        S,A,2020-03-01
        S,A,2020-03-04
        R,S,2020-03-03
        A,B,2020-03-02
        B,C,2020-03-02
        A,C,2020-03-09
        C,D,2020-03-05
        B,E,2020-03-01
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Chains_give_the_fewest_steps_and_the_soonest_time_even_from_different_paths()
    {
        ToolRun run = Trace("--index-case A");

        Assert.Equal(
            """
            index_case,direction,node,distance,time,via,route
            A,in,S,1,2020-03-04,A,S > A
            A,in,R,2,2020-03-03,S,R > S > A
            A,out,B,1,2020-03-02,A,A > B
            A,out,C,1,2020-03-02,B,A > B > C
            A,out,D,3,2020-03-05,C,A > B > C > D

            """,
            run.Text("chains.csv")
        );
        Assert.EndsWith(
            "\nA,2020-03-01,2020-03-09,8,2020-03-01,2020-03-09,8,1,2,2,3\n",
            run.Text("network_summary.csv"),
            StringComparison.Ordinal
        );
        Assert.Contains("A could have infected 3 nodes, 2 of them directly", run.Output, StringComparison.Ordinal);
        Assert.Equal((8, ""), ((int)run.Summary["period"]!["contacts"]!, run.Errors));
    }

    [Theory]
    [InlineData("--strict-order", "B 2020-03-02, C 2020-03-09")]
    [InlineData("--max-distance 1", "B 2020-03-02, C 2020-03-09")]
    [InlineData("--max-distance 2", "B 2020-03-02, C 2020-03-02")]
    [InlineData("--from 2020-03-02 --to 2020-03-02", "B 2020-03-02, C 2020-03-02")]
    [InlineData("--from 2020-03-03 --undirected", "S 2020-03-04, C 2020-03-09")]
    public void Options_narrow_or_widen_the_outgoing_chain(string options, string expected) =>
        Assert.Equal(expected, Outgoing(Trace("--index-case A " + options)));

    [Theory]
    [InlineData("2020-03-02", "B 2020-03-02, C 2020-03-02T17:30:00")]
    [InlineData("2020-03-02T00:00:00", "B 2020-03-02")]
    public void An_end_without_a_time_includes_its_whole_day(string to, string expected) =>
        Assert.Equal(
            expected,
            Outgoing(
                Trace(
                    $"--index-case A --to {to}",
                    "source,target,time\nA,B,2020-03-02T00:00:00\nB,C,2020-03-02T17:30:00\nC,D,2020-03-03T00:00:00\n"
                )
            )
        );

    [Theory]
    [InlineData(
        "--from 2021-01-01 --to 2021-02-01",
        "lies outside the records, which run from 2020-03-01 to 2020-03-09"
    )]
    [InlineData("--to 2019-01-01", "lies outside the records")]
    [InlineData("--from 2020-03-06 --to 2020-03-07", "holds none of the records")]
    [InlineData("--from 2020-03-06 --to 2020-04-01", "lies partly outside the records")]
    public void A_period_that_the_records_do_not_cover_is_said_to_be_so(string options, string warning) =>
        Assert.Contains(warning, Trace("--all " + options).Succeeded().Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("--index-case a", "'a' is not in the contacts", "Did you mean 'A'")]
    [InlineData("--all --from 2020-03-05 --to 2020-03-04", "--from 2020-03-05 is after --to 2020-03-04", "Swap")]
    [InlineData("--all --from 12", "--from 12 is not a date", "2020-03-09")]
    [InlineData("--all --max-distance 0", "--max-distance", "at least 1")]
    [InlineData("--all --index-case A", "exclude each other", "one of them")]
    [InlineData("--strict-order", "--index-case", "--all")]
    public void Bad_input_names_cause_and_remedy(string options, string cause, string remedy) =>
        Trace(options).Refused(cause, remedy);

    [Fact]
    public void Chains_left_by_an_earlier_run_are_pointed_out()
    {
        Assert.Empty(Trace("--all").Succeeded().Errors);
        Trace("--index-case A").Succeeded();

        Assert.False(File.Exists(Path.Combine(Trace("--all").Succeeded().Folder, "chains.csv")));
    }

    [Fact]
    public void Every_holding_has_the_summary_that_EpiContactTrace_gives()
    {
        ToolRun run = sandbox.Run(
            "trace",
            PublicData.File("epicontacttrace/transfers.csv"),
            "--all",
            "--from",
            "2005-08-02",
            "--to",
            "2005-10-31"
        );

        Assert.Equal(
            File.ReadAllText(PublicData.File("epicontacttrace/network_summary.csv")),
            run.Text("network_summary.csv")
        );
    }

    private static string Outgoing(ToolRun run) =>
        string.Join(
            ", ",
            run.Rows("chains.csv").Where(row => row["direction"] == "out").Select(row => $"{row["node"]} {row["time"]}")
        );

    private ToolRun Trace(string options, string movements = Movements) =>
        sandbox.Run(["trace", sandbox.Write("movements.csv", movements), .. options.Split(' ')]);
}
