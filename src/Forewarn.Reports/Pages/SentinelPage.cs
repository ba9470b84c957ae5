namespace Forewarn.Reports;

/// <summary>The report on which nodes to watch.</summary>
internal static class SentinelPage
{
    public static Page Build(SentinelPlan plan, SentinelWording wording, RunNotes notes)
    {
        var page = new Page("Sentinels", $"Which nodes to watch after {plan.Today}", wording.Assumed);
        page.Answers.Add(
            new Answer(
                "Expected",
                $"{SentinelWording.Share(plan.Expected[^1])} caught",
                $"{wording.Expectation} {wording.Speed}"
            )
        );
        string recorded = plan.Record.IsScored ? $"{SentinelWording.Share(plan.Record.Chosen[^1])} caught" : "None";
        page.Answers.Add(new Answer("Track record", recorded, wording.TrackRecord));
        page.Add(
            "gain",
            "What each sentinel adds",
            new Gallery(
                SentinelFigures.Gain(plan),
                plan.Record.IsScored ? SentinelFigures.TrackRecord(plan.Record) : null,
                SentinelFigures.Speed(plan, wording.Unit),
                SentinelFigures.Map(plan, notes.Attributes)
            )
        );
        page.Add("sentinels", "The sentinels", List(plan, wording, notes));
        return page;
    }

    private static Listing List(SentinelPlan plan, SentinelWording wording, RunNotes notes) =>
        new Listing("In the order chosen", plan.Nodes.Length, notes.File("sentinels")) { IsSearchable = true }
            .Count("Rank", row => row + 1)
            .Key("Node", row => plan.Ids[plan.Nodes[row]])
            .Number("Caught so far", row => plan.Expected[row].Share, Wording.Percent)
            .Number($"{Wording.Capital(wording.Unit)} to detection", row => plan.Expected[row].Time, Words.Amount)
            .Number("Infected by then", row => plan.Expected[row].Size, Words.Amount)
            .WithAttributes(notes.Attributes, row => plan.Nodes[row]);
}
