using static Forewarn.Tests.Valley;

namespace Forewarn.Tests;

/// <summary>What suspects, culls, stock periods and repeated tests do to the answer, and that its figures agree.</summary>
public sealed class TeamFactsTests : IDisposable
{
    private const string Today = "2025-03-06";
    private const string Second = "h03,2025-03-06,positive,2025-03-05";

    private readonly Valley valley = new();

    public void Dispose() => valley.Dispose();

    [Fact]
    public void Empty_and_culled_holdings_are_not_listed_and_the_figures_agree()
    {
        string culls = valley.Sandbox.Write("culls.csv", "node,date\nh01,2025-03-04");
        string stocked = valley.Sandbox.Write(
            "stocked.csv",
            "node,from,to\nh02,2024-01-01,2025-03-03\nh04,2025-03-09,"
        );

        ToolRun run = Investigate([Case, Second, "h06,2025-03-06,suspect"], "--culls", culls, "--stocked", stocked);

        var risks = run.Rows("risk.csv").ToDictionary(row => row["node"]);
        Assert.Empty(risks.Keys.Intersect(["h00", "h01", "h02", "h03", "h04"]));
        Assert.Equal(["1", "suspect"], [risks["h06"]["rank"], risks["h06"]["status"]]);
        Assert.All(risks.Values, row =>
            Assert.InRange(
                Number(row, "risk_ahead"),
                Math.Max(Number(row, "risk_now"), Number(row, "risk_confirmed")),
                1
            )
        );
        Assert.All(run.Rows("sources.csv").Where(row => risks.ContainsKey(row["node"])), row =>
            Assert.InRange(Number(row, "probability"), 0, Number(risks[row["node"]], "risk_now") + 1e-5)
        );
        Assert.Equal(
            (double)run.Summary["confirmed_ahead"]!["expected"]!,
            risks.Values.Sum(row => Number(row, "risk_confirmed")),
            0.2
        );
        Assert.All(run.Rows("forecast.csv").GroupBy(row => (row["group"], row["quantile_level"])), curve =>
            AssertNeverFalls(curve, "predicted")
        );
        Assert.All(["low", "median", "high"], column => AssertNeverFalls(run.Rows("outlook.csv"), column));
        Assert.Equal(["all", "cattle", "pigs"], run.Rows("forecast.csv").Select(row => row["group"]).Distinct());
        Assert.Contains(run.Rows("evidence.csv"), row =>
            row["node"] == "h01" && row["event"] == "removed" && row["file"] == "culls.csv" && row["line"] == "2"
        );
        Assert.Equal(4, run.Summary["checksums"]!.AsArray().Count(file => ((string?)file!["sha256"])?.Length == 64));
        Assert.All(
            run.Rows("chains.csv")
                .GroupBy(row => row["node"])
                .Where(chain =>
                    risks.GetValueOrDefault(chain.Key)?["reason"].Contains("km from", StringComparison.Ordinal) ?? false
                ),
            chain => Assert.Contains(chain.Last()["from"], risks[chain.Key]["reason"], StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Tests_of_one_day_are_one_visit_and_dates_after_today_change_nothing()
    {
        string once = Investigate([Case, Second, "h04,2025-03-06,negative"]).Text("risk.csv");

        string[] more =
        [
            Case,
            $"{Second},2025-03-08,2025-03-09",
            "h04,2025-03-06,negative",
            "h04,2025-03-06,negative",
            "h09,2025-03-08,suspect",
        ];

        Assert.Equal(once, Investigate(more).Text("risk.csv"));
    }

    [Fact]
    public void A_preset_does_not_isolate_a_case_whose_cull_is_still_to_come()
    {
        string[] preset = ["--disease", "fmd"];

        string byPreset = Investigate([Case, Second], preset).Text("risk.csv");

        Assert.Equal(byPreset, Investigate([Case, Second], [.. preset, "--isolate-cases", "no"]).Text("risk.csv"));
        Assert.NotEqual(byPreset, Investigate([Case, Second], [.. preset, "--isolate-cases", "yes"]).Text("risk.csv"));
    }

    [Theory]
    [InlineData("h00,2025-03-02,positive,2025-03-04", "suspected on 2025-03-04")]
    [InlineData("h00,2025-03-02,positive,2025-03-01,2025-03-04,2025-03-03", "cleaned on 2025-03-03")]
    [InlineData("h00,2025-03-02,positive,2025-03-01,2025-02-20", "removed on 2025-02-20")]
    public void Dates_in_an_impossible_order_name_their_row(string row, string phrase) =>
        Investigate([row]).Refused("line 2", phrase);

    [Fact]
    public void A_case_that_was_empty_and_a_today_years_on_are_warned_of()
    {
        string stocked = valley.Sandbox.Write("stocked.csv", "node,from,to\nh00,2024-01-01,2024-06-01");

        string warnings = valley.Run("investigate", [Case], "2026-09-01", "--stocked", stocked).Succeeded().Errors;

        Assert.Contains("stocked.csv', line 2 it had no animals", warnings, StringComparison.Ordinal);
        Assert.Contains("548 days after the last result", warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Results_that_contradict_each_other_through_a_chain_are_named()
    {
        string contacts = valley.Sandbox.Write("moves.csv", "source,target,date\na,b,2025-03-03\nb,c,2025-03-05");
        string cases = valley.Sandbox.Write(
            "tests.csv",
            "node,date,result\na,2025-03-01,positive\nc,2025-03-20,negative"
        );

        ToolRun run = valley.Sandbox.Run(
            "investigate",
            contacts,
            "--cases",
            cases,
            "--transmission",
            "1",
            "--sensitivity",
            "1"
        );

        Assert.Matches("line 3 has 'c' negative.*from 'a', which .*line 2", run.Succeeded().Errors);
    }

    [Fact]
    public void What_has_not_settled_is_marked_wherever_it_is_shown()
    {
        ToolRun run = Investigate([Case, Second, "h09,2025-03-06,positive,2025-03-05"], "--effort", "0.1");

        Assert.False((bool)run.Summary["sampling"]!["settled"]!);
        Assert.Contains("has not settled", run.Errors, StringComparison.Ordinal);
        Assert.All([run.Output, run.Text("report.html"), run.Text("figures/cases.svg")], text =>
            Assert.Contains("[not settled]", text, StringComparison.Ordinal)
        );
    }

    private static void AssertNeverFalls(IEnumerable<Dictionary<string, string>> rows, string column)
    {
        double[] values = [.. rows.Select(row => Number(row, column))];
        Assert.Equal(values.Order(), values);
    }

    private ToolRun Investigate(string[] results, params string[] options) =>
        valley.Run("investigate", results, Today, options);
}
