namespace Forewarn.Reports;

/// <summary>Risk against the number of nodes checked.</summary>
internal static class YieldFigures
{
    public static Gallery Draw(Assessment assessment)
    {
        const string Name = "expected_infections",
            Title = "Infections found, by nodes checked";
        var yield = new CheckingYield(assessment.Ranking);
        int listed = assessment.Ranking.Count;
        bool isChance = assessment.Method.GivesProbabilities;
        Figure risks = new Chart(
            "risk_by_rank",
            $"{(isChance ? "Risk" : "Score")} down the list",
            Scale.Log("place", "Place in the list"),
            isChance ? Scale.Share("risk", "Risk") with { Max = 1.02 } : new("score", "Score") { Min = 0 }
        )
            .Line(" list", SeriesStyle.Main, yield.Risks, 2.2)
            .Draw(
                "Where the line drops, further checks find less. Where it is level, the forecast cannot tell the nodes apart."
            );
        if (!isChance)
        {
            return new(
                risks,
                Figure.Absent(
                    Name,
                    Title,
                    $"The method '{assessment.Method.Name}' gives no chances, so infections cannot be added up."
                )
            );
        }

        return new(
            risks,
            new Chart(
                Name,
                Title,
                Scale.Count("checked", "Nodes checked"),
                new("expected_infections", "Expected infections found") { Min = 0 }
            )
                .Line("From the top of the list", SeriesStyle.Main, yield.Expected, 2.2)
                .Line("In random order", SeriesStyle.Reference, [new(0, 0), new(listed, yield.Total)])
                .Draw(
                    $"The line adds up the risks. Of about {Words.Amount(yield.Total)} infections expected among the {Words.Count(listed, "listed node")}, half are in the first {Wording.Count(yield.LengthForHalf)}."
                        + (
                            assessment.Method.Traits.GivesLoyaltyRisk
                                ? " The loyalty method's risks are typical values, not calibrated chances, so these sums are rough."
                                : ""
                        )
                )
        );
    }
}
