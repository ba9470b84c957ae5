namespace Forewarn.Reports;

/// <summary>The course of an investigated outbreak, and how investigations did on hidden ones.</summary>
internal static class InvestigationFigures
{
    public static Figure Outlook(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        Mark[] infected =
        [
            .. investigation.Curve.Select(
                (count, step) => new Mark(clock.At(step).Value, count.Mean, count.Low, count.High)
            ),
        ];
        List<NodeEvidence> cases = investigation.Model.Evidence.Cases;
        IEnumerable<Mark> found = Enumerable
            .Range(0, clock.Today + 1)
            .Select(step => new Mark(clock.At(step).Value, cases.Count(known => known.FoundStep <= step)));
        return new Chart(
            "outlook",
            "Infected so far, found or not",
            Scale.Time("date", "", clock.HasDates),
            Scale.Count("nodes", "Nodes")
        )
            .Band("90% interval", SeriesStyle.Main, infected)
            .Line("Expected", SeriesStyle.Main, infected.Select(mark => new Mark(mark.X, mark.Y)))
            .Line("Found", SeriesStyle.Recorded.Dashed, found)
            .Rule("today", clock.At(clock.Today).Value)
            .Draw(
                "The band holds nine in ten of the outbreaks that agree with the evidence. It assumes no "
                    + "further control."
            );
    }

    public static Figure AgainstTracing(HiddenRecord record)
    {
        string[] names = ["investigate", "trace forwards", "trace both ways"];
        Mark[] tracing =
        [
            new(record.TracingForwards.AveragePrecision, 1),
            new(record.TracingBothWays.AveragePrecision, 2),
        ];
        var chart = new Chart(
            "track_record",
            "Finding the infected in hidden outbreaks",
            Scale.Unit("average_precision", "Average precision"),
            new("method", "") { Names = names }
        )
        {
            Height = 180,
        };
        return chart
            .Bars("This list", SeriesStyle.Main, [new Mark(record.Investigation.AveragePrecision, 0)])
            .Bars("For comparison", SeriesStyle.Faint, tracing)
            .Draw("Longer is better: 1 puts every infected node first. Any one outbreak can go much better or worse.");
    }

    public static Figure Calibration(HiddenRecord record) =>
        new Chart(
            "calibration",
            "Do the risks come true?",
            Scale.Unit("risk", "Risk now"),
            Scale.Unit("infected", "Share infected")
        )
            .Line("Perfect", SeriesStyle.Reference, [new(0, 0), new(1, 1)])
            .Joined(
                "Measured",
                SeriesStyle.Main,
                record.Calibration.Select(bin => new Mark(bin.MeanRisk, bin.Infected))
            )
            .Draw("Risks above 1%, in tenths. Points above the line mean that the risks were too low.");
}
