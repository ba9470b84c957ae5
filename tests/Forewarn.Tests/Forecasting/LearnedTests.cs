namespace Forewarn.Tests;

public sealed class LearnedTests
{
    private static readonly ContactLog Registry = ExampleRegistry.Generate(800).Contacts;

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.3)]
    public void Every_known_node_gets_a_probability_a_reason_and_the_papers_risk_beside_it(double transmission)
    {
        History history = History.Cut(Registry);
        var options = new ForecastOptions
        {
            Outbreak = new() { Transmission = transmission, Runs = 20 },
            Sample = 64,
        };
        Assessment learned = Assessment.Run(history, ["market-001", "dealer-002"], options: options);
        Assessment paper = Assessment.Run(history, ["market-001", "dealer-002"], ForecastMethods.Loyalty, options);

        Assert.Same(ForecastMethods.Learned, learned.Method);
        Assert.Equal(history.KnownNodeCount - 2, learned.Ranking.Count);
        Assert.All(learned.Ranking, node => Assert.True(node.Risk is > 0 and < 1 && node.Reason.Length > 10));
        Assert.Equal(
            paper.Ranking.ToDictionary(node => node.Id, node => node.LoyaltyRisk),
            learned
                .Ranking.Where(node => node.LoyaltyRisk is not null)
                .ToDictionary(node => node.Id, node => node.LoyaltyRisk)
        );
    }

    [Fact]
    public void Weaker_transmission_lowers_the_risks_and_a_second_index_case_raises_them()
    {
        History history = History.Cut(Registry);
        double Expected(double transmission, params string[] indexCases) =>
            Assessment
                .Run(
                    history,
                    indexCases,
                    options: new()
                    {
                        Outbreak = new() { Transmission = transmission, Runs = 20 },
                        Sample = 16,
                    }
                )
                .Ranking.Sum(node => node.Risk);
        double one = Expected(1, "dealer-002");

        Assert.True(Expected(0.02, "dealer-002") < one / 2);
        Assert.True(Expected(1, "dealer-002", "market-001") > one);
    }

    [Fact]
    public void An_index_case_that_was_inactive_last_still_puts_its_old_customer_near_the_top()
    {
        var contacts = Histories.RandomContacts(seed: 3, nodes: 400, links: 350, snapshots: 6);
        contacts.AddRange(Enumerable.Range(1, 5).Select(time => (1000, 7, time)));
        Assessment assessment = Assessment.Run(
            Histories.From(contacts),
            ["n1000"],
            options: new() { Outbreak = new() { Steps = 2 } }
        );
        RankedNode customer = assessment.Ranking.Single(node => node.Id == "n7");

        Assert.InRange(customer.Rank, 1, 5);
        Assert.Null(customer.LoyaltyRisk);
        Assert.Contains("along older links", customer.Reason, StringComparison.Ordinal);
        Assert.Contains(assessment.Warnings, warning =>
            warning.Contains("becomes active again", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_node_that_never_received_is_not_said_to_have_had_suppliers()
    {
        var contacts = Histories.RandomContacts(seed: 3, nodes: 400, links: 350, snapshots: 6);
        foreach (
            var (time, partner) in from time in Enumerable.Range(1, 6)
            from partner in Enumerable.Range(0, 200)
            select (time, partner)
        )
        {
            // Each window's newcomers write first, and are answered in the next.
            contacts.Add((1000 + (20 * time) + (partner % 20), partner, time));
            contacts.Add((partner, 980 + (20 * time) + (partner % 20), time));
        }

        string reason = Assessment
            .Run(Histories.From(contacts), ["n7"])
            .Ranking.Single(node => node.Id == "n1125")
            .Reason;

        Assert.Contains("as a source", reason, StringComparison.Ordinal);
        Assert.DoesNotContain("had suppliers", reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_thin_history_falls_back_to_the_papers_method_and_says_why()
    {
        Assessment assessment = Assessment.Run(Histories.Of("S>P S>Q", "S>P S>R", "S>P P>Q"), ["S"]);

        Assert.Same(ForecastMethods.Loyalty, assessment.Method);
        Assert.Contains("only 4 examples", assessment.Warnings[0], StringComparison.Ordinal);
        Assert.Equal(
            "1 step from the index case in the last window; kept 1 of 1 supplier",
            assessment.Ranking[0].Reason
        );
    }

    [Fact]
    public void The_order_within_an_undirected_contact_changes_nothing()
    {
        var contacts = Histories.RandomContacts(seed: 4, nodes: 300, links: 400, snapshots: 4);
        static IEnumerable<(string, double)> Risks(IEnumerable<(int, int, int)> contacts) =>
            Assessment
                .Run(Histories.From(contacts, undirected: true), ["n0"])
                .Ranking.Select(node => (node.Id, node.Risk));

        Assert.Equal(
            Risks(contacts),
            Risks(
                contacts.Select((contact, i) => i % 3 == 0 ? (contact.Target, contact.Source, contact.Time) : contact)
            )
        );
    }

    [Fact]
    public void It_beats_the_other_methods_on_the_example_registry()
    {
        MethodComparison comparison = MethodComparison.Run(History.Cut(Registry), options: new() { Sample = 200 });

        Assert.All(comparison.Methods.Skip(1), other =>
            Assert.True(
                comparison.Mean("learned", ScoreKind.AveragePrecision)
                    > comparison.Mean(other, ScoreKind.AveragePrecision)
            )
        );
        Assert.True(comparison.Mean("learned", ScoreKind.Brier) < comparison.Mean("loyalty", ScoreKind.Brier));
    }
}
