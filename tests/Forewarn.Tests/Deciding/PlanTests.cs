using static Forewarn.Tests.Valley;

namespace Forewarn.Tests;

public sealed class PlanTests : IDisposable
{
    private static readonly string[] Visited =
    [
        "h01,2025-03-06,negative",
        "h02,2025-03-06,negative",
        "h03,2025-03-07,negative",
        "h08,2025-03-07,negative",
    ];

    private readonly Valley valley = new();

    public void Dispose() => valley.Dispose();

    // Cleaning ended on 5 March. Annexes X and XI give 15 and 30 days, 21 and 30, 28 and 45, and 30 and 45.
    [Theory]
    [InlineData("fmd", "2025-03-20", "2025-04-04")]
    [InlineData("hpai", "2025-03-26", "2025-04-04")]
    [InlineData("lsd", "2025-04-02", "2025-04-19")]
    [InlineData("rvf", "2025-04-04", "2025-04-19")]
    public void Lifting_dates_are_those_of_the_regulation(string disease, string protection, string surveillance)
    {
        var zones = Plan([Case, .. Visited], "2025-03-08", "--disease", disease).Rows("zones.csv");

        Assert.Equal([protection, surveillance], zones.Select(zone => zone["earliest_lifting"]));
        Assert.All(zones, zone => Assert.Equal(["", "in force"], [zone["waits_for"], zone["status"]]));
    }

    [Fact]
    public void A_zone_says_what_it_waits_for_and_a_late_visit_delays_both()
    {
        var uncleaned = Plan(
                ["h00,2025-03-02,positive,2025-03-01,2025-03-04", Visited[0]],
                "2025-03-08",
                "--disease",
                "fmd"
            )
            .Rows("zones.csv");
        var late = Plan(
                [Case, .. Visited[..2], Visited[3], "h03,2025-03-25,negative"],
                "2025-03-26",
                "--disease",
                "fmd"
            )
            .Rows("zones.csv");

        Assert.Equal(
            ["3", "2", "", "cleaning; 2 visits"],
            Cells(uncleaned[0], "holdings", "not_visited", "earliest_lifting", "waits_for")
        );
        Assert.Equal(["7", "1"], Cells(uncleaned[1], "holdings", "visits_needed"));
        Assert.Equal(["2025-03-25", "may be lifted"], Cells(late[0], "earliest_lifting", "status"));
        Assert.Equal(["2025-04-09", "in force"], Cells(late[1], "earliest_lifting", "status"));
    }

    [Fact]
    public void After_quiet_weeks_the_zones_end_and_nothing_is_worth_a_visit()
    {
        ToolRun early = Plan([Case], "2025-03-05", "--disease", "fmd");
        double chanceEarly = (double)early.Summary["chance_no_infection_left"]!;

        ToolRun Late(string seed) => Plan([Case, .. Visited], "2025-06-01", "--disease", "fmd", "--random-seed", seed);

        // A few draws move one run's chance by a hundredth.
        string[] seeds = ["1", "2", "3"];
        double chanceLate = seeds.Average(seed => (double)Late(seed).Summary["chance_no_infection_left"]!);
        ToolRun late = Late("1");

        Assert.Empty(late.Rows("visits.csv"));
        Assert.Contains("Nothing is worth a visit", late.Output, StringComparison.Ordinal);
        Assert.All(late.Rows("zones.csv"), zone => Assert.Equal("may be lifted", zone["status"]));
        Assert.InRange(chanceLate, 0.99, 1);
        Assert.InRange(chanceEarly, 0.1, 0.95);
    }

    [Theory]
    [InlineData("control")]
    [InlineData("find")]
    [InlineData("clear")]
    public void No_plan_holds_an_empty_or_culled_holding_or_exceeds_the_budget(string goal)
    {
        string culls = valley.Sandbox.Write("culls.csv", "node,date\nh01,2025-03-04");
        string stocked = valley.Sandbox.Write("stocked.csv", "node,from,to\nh02,2024-01-01,2025-03-05");

        // The fresh case leaves more visits worth making than three days hold.
        string[] results = [Case, "h05,2025-03-05,suspect,2025-03-05", "h09,2025-03-05,positive,2025-03-04"];

        var visits = Plan(
                results,
                "2025-03-05",
                "--disease",
                "fmd",
                "--culls",
                culls,
                "--stocked",
                stocked,
                "--goal",
                goal,
                "--teams",
                "2"
            )
            .Rows("visits.csv");

        Assert.Equal(["2025-03-06", "2025-03-07", "2025-03-08"], visits.Select(visit => visit["date"]).Distinct());
        Assert.DoesNotContain(visits, visit => visit["node"] is "h00" or "h01" or "h02" || visit["why"] == "");
        Assert.All(visits.GroupBy(visit => visit["date"]), day =>
            Assert.InRange(day.DistinctBy(visit => visit["node"]).Count(), day.Count(), 3)
        );
        Assert.Equal(
            goal != "find",
            visits.Exists(visit => Cells(visit, "date", "stop", "node") is ["2025-03-06", "1", "h05"])
        );
    }

    [Fact]
    public void A_holding_that_was_tested_today_waits()
    {
        string[] second = [Case, "h05,2025-03-05,positive,2025-03-04"];
        string[] Tomorrow(string[] results) =>
            [
                .. Plan(results, "2025-03-05", "--goal", "find", "--days", "1")
                    .Rows("visits.csv")
                    .Select(visit => visit["node"]),
            ];

        string[] first = Tomorrow(second);

        Assert.Empty(Tomorrow([.. second, .. first.Select(node => $"{node},2025-03-05,negative")]).Intersect(first));
    }

    [Fact]
    public void A_budget_too_small_for_the_law_says_how_far_behind_it_falls()
    {
        ToolRun run = valley.Run(
            "plan",
            [Case],
            "2025-03-19",
            "--disease",
            "fmd",
            "--visits-per-day",
            "1",
            "--goal",
            "clear"
        );

        // The three holdings of the protection zone take until 22 March, and it could be lifted on the 20th.
        Assert.Contains("falls 1 visit behind", run.Succeeded().Errors, StringComparison.Ordinal);
        Assert.Equal(2, (int)run.Summary["legal_visits"]!["days_behind"]!);
    }

    [Fact]
    public void It_plans_for_people_without_places()
    {
        using var people = new DealerCase();
        people.Run([$"case,{DealerCase.Today},positive"]).Succeeded();
        string[] files = [people.Sandbox.PathOf("moves.csv"), "--cases", people.Sandbox.PathOf("cases.csv")];

        ToolRun run = people.Sandbox.Run(["plan", .. files, "--visits-per-day", "2", "--days", "1", "--goal", "find"]);

        Assert.Contains("buyer", run.Rows("visits.csv").Select(visit => visit["node"]));
        Assert.Empty(run.Rows("zones.csv"));
        Assert.Contains("Culls waiting", run.Text("situation.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--days 20", "--horizon")]
    [InlineData("--teams 0", "--teams must be from 1")]
    [InlineData("--zone-days 30,15", "--zone-days takes two numbers")]
    [InlineData("--zone-sample 10", "--zone-sample is a share")]
    public void A_bad_setting_is_named(string options, string phrase) =>
        Plan([Case], "2025-03-08", options.Split(' ')).Refused(phrase);

    private static string[] Cells(Dictionary<string, string> row, params string[] columns) =>
        Array.ConvertAll(columns, column => row[column]);

    private ToolRun Plan(string[] results, string today, params string[] options) =>
        valley.Run("plan", results, today, ["--visits-per-day", "3", .. options]);
}
