namespace Forewarn.Reports;

/// <summary>What sentinels catch, how soon, and where they are.</summary>
internal static class SentinelFigures
{
    private const int MostOtherNodes = 1500;

    public static Figure Gain(SentinelPlan plan) =>
        Caught("gain", "Outbreaks caught, on forecast contacts")
            .Line("Sentinels", SeriesStyle.Main, Shares(plan.Expected))
            .Draw("Where the curve flattens, a further sentinel adds little.");

    public static Figure TrackRecord(SentinelRecord record) =>
        Caught("track-record", "Track record, on later contacts")
            .Line("Sentinels", SeriesStyle.Main, Shares(record.Chosen))
            .Line("Most suppliers", SeriesStyle.Distinct(1), Shares(record.MostSupplied))
            .Line("Most suppliers lately", SeriesStyle.Distinct(2), Shares(record.MostSuppliedLately))
            .Draw($"All were chosen from the records up to {record.ChosenOn}.");

    public static Figure Speed(SentinelPlan plan, string unit) =>
        new Chart("speed", "Time to detection", Number(), new Scale("time", Wording.Capital(unit)) { Min = 0 })
            .Line(
                "Sentinels",
                SeriesStyle.Main,
                plan.Expected.Select((detection, row) => new Mark(row + 1, detection.Time ?? double.NaN))
            )
            .Draw("The mean over the outbreaks that are caught. It can rise when a sentinel catches late ones.");

    /// <summary>Null without places.</summary>
    public static Figure? Map(SentinelPlan plan, NodeAttributes attributes)
    {
        if (
            PlaceChart.Around("map", "Where the sentinels are", attributes, Enumerable.Range(0, plan.Ids.Count))
            is not PlaceChart map
        )
        {
            return null;
        }

        int every = 1 + (plan.Ids.Count / MostOtherNodes);
        IEnumerable<int> others = Enumerable.Range(0, plan.Ids.Count).Where(node => node % every == 0);
        return map
            .Chart.Dots("Other nodes", SeriesStyle.Faint.Sized(1.2), map.At(others.Except(plan.Nodes)))
            .Dots("Sentinels", SeriesStyle.Main.Sized(3.5), map.At(plan.Nodes))
            .Draw(every > 1 ? $"One in {Words.Whole(every)} of the other nodes is drawn." : "");
    }

    private static Scale Number() => Scale.Count("sentinels", "Sentinels");

    private static Chart Caught(string name, string title) =>
        new(name, title, Number(), new Scale("percent_caught", "Outbreaks caught (%)") { Min = 0 });

    private static IEnumerable<Mark> Shares(Detection[] curve) =>
        curve.Select((detection, row) => new Mark(row + 1, 100 * detection.Share)).Prepend(new Mark(0, 0));
}
