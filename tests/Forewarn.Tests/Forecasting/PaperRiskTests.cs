namespace Forewarn.Tests;

public sealed class PaperRiskTests
{
    [Fact]
    public void A_small_history_worked_out_in_full()
    {
        // S reinfects the loyal P both times (π_L = 1), and never the disloyal node it reached before (π_D = 0).
        // Of the middle snapshot, P stays loyal and R stays disloyal, so T_LL = T_DD = 1.
        Assessment assessment = Assessment.Run(
            Histories.Of("S>P S>Q", "S>P S>R", "S>P P>Q"),
            ["S"],
            ForecastMethods.Loyalty
        );

        Assert.Equal(
            (1, 0),
            (assessment.LoyaltyModel.LoyalPotential.Value, assessment.LoyaltyModel.DisloyalPotential.Value)
        );
        Assert.Equal(
            [(1, "P", 1.0, 1.0, true, 1, 1), (2, "Q", 0.0, 0.0, false, 1, 2)],
            assessment.Ranking.Select(node =>
                (node.Rank, node.Id, node.Risk, node.Loyalty!.Value, node.IsLoyal, node.Degree, node.Steps!.Value)
            )
        );
        Assert.Contains(assessment.Warnings, warning => warning.Contains("median is used", StringComparison.Ordinal));
    }

    [Fact]
    public void Equal_risks_share_a_rank_and_are_listed_by_step_then_id()
    {
        const string Links = "S>Z Z>B Z>A";
        Assessment assessment = Assessment.Run(Histories.Of(Links, Links, Links), ["S"], ForecastMethods.Loyalty);

        Assert.Equal([(1, "Z"), (1, "A"), (1, "B")], assessment.Ranking.Select(node => (node.Rank, node.Id)));
    }

    [Fact]
    public void An_outbreak_passes_through_nodes_out_of_focus()
    {
        const string Links = "S>M M>A";
        Assessment assessment = Assessment.Run(
            Histories.Of(Links, Links, Links),
            ["S"],
            ForecastMethods.Loyalty,
            new() { Focus = Focus.On(["A"]) }
        );

        Assert.Equal("A", Assert.Single(assessment.Ranking).Id);
    }

    [Fact]
    public void An_empty_replay_does_not_read_as_safety()
    {
        Assessment assessment = Assessment.Run(
            Histories.Of("S>A A>B", "S>A A>B", "A>B"),
            ["S"],
            ForecastMethods.Loyalty
        );

        Assert.Empty(assessment.Ranking);
        Assert.Contains(assessment.Warnings, warning =>
            warning.Contains("does not mean that nobody is at risk", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("25%", 1.8)]
    [InlineData("50%", 3.0)]
    [InlineData("0.6", 3.0)]
    public void The_risk_ratio_splits_a_tied_group_pro_rata(string highRisk, double ratio) =>
        Assert.Equal(ratio, HighRisk.Parse(highRisk).RiskRatio([new(0.9, 4, 3), new(0.2, 4, 1)])!.Value, 12);
}
