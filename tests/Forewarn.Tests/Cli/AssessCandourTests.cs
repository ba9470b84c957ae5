using System.Text.Json.Nodes;

namespace Forewarn.Tests;

/// <summary>What <c>assess</c> admits about its own list.</summary>
public sealed class AssessCandourTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Equal_risks_are_not_offered_as_an_order()
    {
        ToolRun run = Assess(Recurring(nodes: 30, (source, target) => true)).Succeeded();

        Assert.DoesNotContain("Check first", run.Output);
        Assert.Contains("cannot tell the 29 listed nodes apart", run.Output);
        Assert.Contains("cannot tell them apart", run.Text("report.html"));
        Assert.False((bool)run.Summary["tells_nodes_apart"]!);
        string warning = (string)Assert.Single(run.Summary["warnings"]!.AsArray())!;
        Assert.Contains("--weight", warning);
        Assert.Contains("--transmission", warning);
    }

    [Fact]
    public void Doubts_about_the_loyalty_fit_are_warnings_only_when_the_list_rests_on_it()
    {
        string contacts = Recurring(nodes: 30, (source, target) => true);

        ToolRun learned = Assess(contacts);
        Assert.Contains("No node was ever disloyal", learned.Summary["loyalty_risk_notes"]!.ToJsonString());
        Assert.DoesNotContain("disloyal", learned.Errors);
        Assert.Contains("No node was ever disloyal", Assess(contacts, "--method", "loyalty").Errors);
    }

    [Fact]
    public void Flows_between_states_cannot_be_told_apart_until_the_advice_is_followed()
    {
        string[] assess = ["assess", PublicData.File("outbreaks/states.csv.gz"), "--index-case", "53"];

        ToolRun plain = box.Run(assess);
        Assert.Single(plain.Summary["warnings"]!.AsArray());
        Assert.Contains("cannot tell the 50 listed nodes apart", plain.Output);
        Assert.Contains("Check first", box.Run([.. assess, "--weight", "weight", "--transmission", "1e-8"]).Output);
    }

    [Fact]
    public void A_list_that_any_index_case_would_give_points_to_investigate()
    {
        // Everyone sells to the same ten hubs, who sell only to one another.
        ToolRun run = Assess(Recurring(nodes: 40, (source, target) => target >= 30)).Succeeded();

        Assert.Contains("hardly depends on the index case", run.Output);
        Assert.Contains("forewarn investigate", run.Output);
        Assert.Contains("hardly depends on the index case", run.Text("report.html"));
    }

    [Fact]
    public void A_list_that_follows_its_index_case_is_not_doubted()
    {
        // Twenty villages of ten, with no trade between them.
        ToolRun run = Assess(
                Recurring(nodes: 200, (source, target) => source / 10 == target / 10 && (source + target) % 3 == 0)
            )
            .Succeeded();

        Assert.Contains("Check first", run.Output);
        Assert.DoesNotContain("hardly depends", run.Output);
        Assert.InRange((double)run.Summary["overlap_with_other_index_cases"]!["share_of_risk"]!, 0, 0.5);
    }

    [Fact]
    public void The_terminal_gives_the_best_simple_rule_beside_chance()
    {
        ToolRun run = Assess(Histories.AsCsv(Histories.RandomContacts(seed: 3, nodes: 300, links: 400, snapshots: 5)));

        IEnumerable<JsonNode?> baselines = run.Summary["track_record"]!["methods"]!.AsArray().Skip(1);
        double best = baselines.Max(method => (double)method!["infected_in_top"]!);
        Assert.Contains($"the best simple rule finds {Words.Amount(best)}, and checking at random finds", run.Output);
    }

    /// <summary>Five periods with the same links in each.</summary>
    private static string Recurring(int nodes, Func<int, int, bool> isLinked) =>
        Histories.AsCsv(
            from time in Enumerable.Range(1, 5)
            from source in Enumerable.Range(0, nodes)
            from target in Enumerable.Range(0, nodes)
            where source != target && isLinked(source, target)
            select (source, target, time)
        );

    private ToolRun Assess(string contacts, params string[] options) =>
        box.Run(["assess", box.Write("contacts.csv", contacts), "--index-case", "n1", .. options]);
}
