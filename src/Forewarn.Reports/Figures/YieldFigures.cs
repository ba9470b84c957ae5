namespace Forewarn.Reports;

/// <summary>Risk against the number of nodes checked.</summary>
internal static class YieldFigures
{
    public static Gallery Draw(Assessment assessment)
    {
        var yield = new CheckingYield(assessment.Ranking);
        return new(Risks(yield, assessment.Method.GivesProbabilities), Expected(yield, assessment));
    }

    private static Figure Risks(CheckingYield yield, bool isChance)
    {
        string title = isChance ? "Risk down the list" : "Score down the list";
        Scale value = isChance ? Scale.Share("risk", "Risk") with { Max = 1.02 } : new("score", "Score") { Min = 0 };
        return new Chart("risk_by_rank", title, Scale.Log("place", "Place in the list"), value)
            .Line(" list", SeriesStyle.Main, yield.Risks, thickness: 2.2)
            .Draw(
                "Where the line drops, further checks find less. "
                    + "Where it is level, the forecast cannot tell the nodes apart."
            );
    }

    private static Figure Expected(CheckingYield yield, Assessment assessment)
    {
        const string Name = "expected_infections";
        const string Title = "Infections found, by nodes checked";
        const string Rough =
            "The loyalty method's risks are typical values, not calibrated chances, so these sums are rough.";
        if (!assessment.Method.GivesProbabilities)
        {
            string why = $"The method '{assessment.Method.Name}' gives no chances, so infections cannot be added up.";
            return Figure.Absent(Name, Title, why);
        }

        int listed = assessment.Ranking.Count;
        string caption = Wording.Sentences(
            "The line adds up the risks.",
            $"Of about {Words.Amount(yield.Total)} infections expected among the "
                + $"{Words.Count(listed, "listed node")}, half are in the first {Wording.Count(yield.LengthForHalf)}.",
            assessment.Method.Traits.GivesLoyaltyRisk ? Rough : null
        );
        var found = new Scale("expected_infections", "Expected infections found") { Min = 0 };
        return new Chart(Name, Title, Scale.Count("checked", "Nodes checked"), found)
            .Line("From the top of the list", SeriesStyle.Main, yield.Expected, thickness: 2.2)
            .Line("In random order", SeriesStyle.Reference, [new(0, 0), new(listed, yield.Total)])
            .Draw(caption);
    }
}
