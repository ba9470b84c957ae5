using System.Text.Json.Nodes;

namespace Forewarn.Tests;

public sealed class ValidateCommandTests : IDisposable
{
    private static readonly string[] Tables =
    [
        "outbreaks.csv",
        "odds_ratios.csv",
        "odds_ratios_pooled.csv",
        "measures.csv",
        "distributions.csv",
    ];

    private readonly Sandbox sandbox = new();

    [Fact]
    public void The_sexual_contact_network_gives_the_expected_outbreaks_row_for_row()
    {
        ToolRun run = Validate(PublicData.SexualContacts);

        var rows = run.Rows("outbreaks.csv").Where(row => row["snapshot"] == "6").ToList();
        var expected = Csv.Read(PublicData.File("rocha/expected_outbreaks_snapshot6.csv"));
        Assert.Equal(expected.Select(row => row["index_case"]), rows.Select(row => row["index_case"]));
        Assert.All(expected.Zip(rows), pair =>
            Assert.All(pair.First.Keys, column =>
                Assert.True(
                    pair.First[column] == pair.Second[column]
                        || Math.Abs(pair.First.Number(column) - pair.Second.Number(column)) < 1e-7,
                    $"{column} of {pair.First["index_case"]}"
                )
            )
        );
        AssertMedians(run, [1.9786, 1.8554, 1.6780], [0.4015, 0.4137, 0.3741]);
        Assert.Equal(1, (double)run.Summary["validation"]!["pooled"]!["nu_null"]!["peak"]!, 0.02);
    }

    [Fact]
    public void Focusing_on_buyers_gives_their_own_medians() =>
        AssertMedians(
            Validate([.. PublicData.SexualContacts, "--focus", "target"]),
            [2.0377, 1.8322, 1.6585],
            [0.4074, 0.4192, 0.3924]
        );

    [Fact]
    public void The_small_snapshots_of_the_conference_are_pooled_into_odds_ratios()
    {
        ToolRun run = Validate(
            PublicData.File("ht09/ht09_contact_list.dat"),
            "--undirected",
            "--time",
            "1",
            "--source",
            "2",
            "--target",
            "3",
            "--start",
            "0",
            "--window",
            "3600",
            "--min-links",
            "20"
        );

        Assert.Equal(0.86, (double)run.Summary["validation"]!["pooled"]!["omega_all_pairs"]!["median"]!, 0.005);
        Assert.Equal(4 * 32, run.Rows("odds_ratios.csv").Count);
        Assert.All(run.Rows("odds_ratios_pooled.csv").Where(row => row["predictor"] == "risk"), row =>
            Assert.True(row.Number("low") > 1)
        );
    }

    [Theory]
    [InlineData("1")]
    [InlineData("0.7")]
    public void Tables_do_not_depend_on_threads_or_row_order(string transmission)
    {
        var contacts = Histories.RandomContacts(5, 700, 1600, 4);
        string[] Run(string name, string threads) =>
            Array.ConvertAll(
                Tables,
                Validate(
                    sandbox.Write(name, Histories.AsCsv(contacts)),
                    "--transmission",
                    transmission,
                    "--runs",
                    "30",
                    "--steps",
                    "4",
                    "--threads",
                    threads
                ).Text
            );

        string[] first = Run("a.csv", "1");
        contacts.Reverse();
        Assert.Equal(first, Run("b.csv", "3"));
        Assert.Equal(
            transmission != "1",
            first[0].Contains("nu_null,pearson,pearson_null\n", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Undefined_values_are_blank_and_counted()
    {
        // S reaches a different node each time, so nobody is loyal and no replayed node is infected again.
        ToolRun run = Validate(sandbox.Write("in.csv", "source,target,time\nS,A,1\nS,B,2\nS,C,3\nS,D,4\n"));

        Assert.Equal(
            "snapshot,index_case,replayed,infected,both,pi_loyal,pi_disloyal,omega,nu,nu_null\n4,S,1,1,0,,0,0,,\n",
            run.Text("outbreaks.csv")
        );
        Assert.Contains("4,nu,0,1,,,,\n", run.Text("measures.csv"), StringComparison.Ordinal);
        Assert.Contains(
            "4,risk,crude,,,,the outcome does not vary\n",
            run.Text("odds_ratios.csv"),
            StringComparison.Ordinal
        );
        Assert.Contains("undefined for every index case", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_history_without_index_cases_says_so() =>
        Assert.Contains(
            "no index case to score",
            Validate(sandbox.Write("in.csv", "source,target,time\nA,B,1\nC,D,2\nE,F,3\nG,H,4\n")).Succeeded().Errors,
            StringComparison.Ordinal
        );

    [Fact]
    public void Too_few_snapshots_is_an_error_that_says_how_many_are_needed() =>
        Validate(sandbox.Write("in.csv", Histories.AsCsv(Histories.RandomContacts(1, 20, 30, 3))))
            .Refused("needs at least 4 snapshots", "give 3");

    [Fact]
    public void A_high_risk_that_is_neither_share_nor_risk_is_refused_before_reading() =>
        Validate("absent.csv", "--high-risk", "25").Refused("--high-risk", "such as 25%");

    public void Dispose() => sandbox.Dispose();

    private static void AssertMedians(ToolRun run, double[] riskRatios, double[] powers)
    {
        JsonArray snapshots = run.Summary["validation"]!["snapshots"]!.AsArray();
        Assert.Equal([1885, 1937, 1950], snapshots.Select(snapshot => (int)snapshot!["index_cases"]!));
        Assert.Equal(riskRatios, snapshots.Select(snapshot => Math.Round((double)snapshot!["nu"]!["median"]!, 4)));
        Assert.Equal(powers, snapshots.Select(snapshot => Math.Round((double)snapshot!["omega"]!["median"]!, 4)));
    }

    private ToolRun Validate(params string[] args) => sandbox.Run(["validate", .. args, "--methods", "loyalty"]);
}
