using System.Globalization;
using static Forewarn.Tests.DealerCase;

namespace Forewarn.Tests;

public sealed class VetExpectationTests : IDisposable
{
    private const string Positive = $"case,{Today},positive";

    private readonly DealerCase outbreak = new();

    public void Dispose() => outbreak.Dispose();

    [Fact]
    public void The_sibling_outranks_a_busy_market_and_follows_the_tests_of_the_dealer()
    {
        Dictionary<string, double> plain = outbreak.Risks("risk_now", []);
        Dictionary<string, double> dealerNegative = outbreak.Risks("risk_now", [$"dealer,{Today},negative"]);
        Dictionary<string, double> siblingPositive = outbreak.Risks("risk_now", [$"sibling,{Today},positive"]);

        // The market's risk is under 1%, which one seed gives only to within a few times.
        Dictionary<string, double>[] seeds =
        [
            plain,
            outbreak.Risks("risk_now", [], "--random-seed", "2"),
            outbreak.Risks("risk_now", [], "--random-seed", "3"),
        ];
        Assert.True(seeds.Average(risks => risks["sibling"]) > 3 * seeds.Average(risks => risks["market"]));
        Assert.True(dealerNegative["sibling"] < plain["sibling"] / 2);
        Assert.True(siblingPositive["dealer"] > plain["dealer"] + 0.3);
        Assert.DoesNotContain("case", plain.Keys);
    }

    [Fact]
    public void A_standstill_lowers_the_risk_ahead_which_is_never_below_the_risk_now()
    {
        Dictionary<string, double> now = outbreak.Risks("risk_now", []);
        Dictionary<string, double> ahead = outbreak.Risks("risk_ahead", []);
        Dictionary<string, double> stopped = outbreak.Risks("risk_ahead", [], "--standstill", "2024-03-28");

        Assert.All(now, node => Assert.InRange(ahead[node.Key], node.Value, 1));
        Assert.All(now, node => Assert.InRange(stopped[node.Key], node.Value, node.Value + 0.01));
        Assert.True(stopped.Values.Sum() - now.Values.Sum() < (ahead.Values.Sum() - now.Values.Sum()) / 2);
    }

    [Fact]
    public void Isolation_and_a_known_time_of_infection_clear_a_buyer()
    {
        double plain = outbreak.Risks("risk_now", [], "--transmission", "0.8")["buyer"];
        double isolated = outbreak.Risks("risk_now", [$"{Positive},,2024-03-15"], "--transmission", "0.8")["buyer"];
        double infectedLater = outbreak.Risks("risk_now", [$"{Positive},2024-03-26"], "--transmission", "0.8")["buyer"];

        Assert.InRange(plain, 0.4, 1);
        Assert.InRange(isolated, 0, 0.02);
        Assert.InRange(infectedLater, 0, plain / 2);
    }

    [Fact]
    public void Cases_isolated_on_confirmation_put_their_neighbours_first()
    {
        Sandbox sandbox = outbreak.Sandbox;
        IEnumerable<string> row = Enumerable.Range(0, 25).Select(i => $"farm-{i},{400_000 + (1500 * i)},300000");
        string holdings = sandbox.Write("row.csv", string.Join('\n', ["node,x,y", .. row]));
        string cases = sandbox.Write("found.csv", "node,date\nfarm-0,2024-06-13\nfarm-1,2024-06-14\nfarm-3,2024-06-15");

        ToolRun run = sandbox.Run(["investigate", "--cases", cases, "--attributes", holdings, "--disease", "fmd"]);

        Assert.Equal("farm-2", run.Rows("risk.csv")[0]["node"]);
    }

    [Fact]
    public void Threads_the_order_of_rows_and_anything_after_today_change_nothing()
    {
        string[] results = [Positive, "buyer,2024-03-25,negative", "sibling,2024-03-26,positive"];
        string[] files = ["risk.csv", "sources.csv", "outlook.csv", "chains.csv"];
        string[] expected = Array.ConvertAll(files, outbreak.Run(results, "--today", Today, "--threads", "1").Text);

        outbreak.Rows.AddRange("case,market,2024-03-28", "newcomer,case,2024-04-02", "aaa,dealer,2024-04-02");
        outbreak.Rows.Reverse();
        ToolRun changed = outbreak.Run(
            [.. Enumerable.Reverse(results), "market,2024-03-29,positive"],
            "--today",
            Today,
            "--threads",
            "3"
        );

        Assert.Equal(expected, Array.ConvertAll(files, changed.Text));
        Assert.Contains("line 5 is dated 2024-03-29, after --today", changed.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Reasons_and_chains_tell_recorded_steps_from_supposed_ones()
    {
        ToolRun run = outbreak.Run([Positive, $"sibling,{Today},positive"]);
        Dictionary<string, Dictionary<string, string>> risk = run.Rows("risk.csv").ToDictionary(row => row["node"]);

        Assert.Equal("contact on record from case case, 2024-03-18", risk["buyer"]["reason"]);
        Assert.StartsWith("may have infected case", risk["dealer"]["reason"], StringComparison.Ordinal);
        Assert.Equal("unrecorded", risk["regular"]["route"]);
        Assert.Contains("supposed", risk["regular"]["reason"], StringComparison.Ordinal);
        Dictionary<string, string> step = run.Rows("chains.csv").Last(row => row["node"] == "case");
        Assert.Equal(
            ["dealer", "case", "2024-03-10", "recorded"],
            [step["from"], step["to"], step["date"], step["route"]]
        );
        Assert.Equal("dealer", run.Rows("sources.csv")[0]["node"]);
    }

    [Fact]
    public void The_outlook_runs_from_the_start_of_the_lookback_to_the_horizon_and_never_falls()
    {
        ToolRun run = outbreak.Run([Positive]);
        List<Dictionary<string, string>> outlook = run.Rows("outlook.csv");
        double Number(Dictionary<string, string> row, string column) =>
            double.Parse(row[column], CultureInfo.InvariantCulture);
        double[] expected = [.. outlook.Select(row => Number(row, "expected"))];

        Assert.Equal(["2024-02-28", "2024-04-10"], [outlook[0]["date"], outlook[^1]["date"]]);
        Assert.Equal(expected.Order(), expected);
        Assert.All(outlook, row => Assert.InRange(Number(row, "median"), Number(row, "low"), Number(row, "high")));
        Assert.Equal(1 + run.Rows("risk.csv").Sum(row => Number(row, "risk_now")), expected[28], tolerance: 0.25);
        Assert.Equal(1, run.Rows("sources.csv").Sum(row => Number(row, "probability")), precision: 6);
    }
}
