namespace Forewarn.Reports;

/// <summary>The course of an investigated outbreak, and how investigations did on hidden ones.</summary>
internal static class InvestigationFigures
{
    public static Figure Outlook(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        Mark[] infected = Marks(clock, investigation.Forecast.Infected, first: 0, offset: 0);
        return new Chart(
            "outlook",
            $"Infected so far, found or not{InvestigationWording.Unsettled(investigation)}",
            Scale.Time("date", "", clock.HasDates),
            Scale.Count("nodes", "Nodes")
        )
            .Band("90% range", SeriesStyle.Main, infected)
            .Line("Median", SeriesStyle.Main, infected.Select(mark => new Mark(mark.X, mark.Y)))
            .Line("Confirmed", SeriesStyle.Recorded.Dashed, ConfirmedSoFar(investigation, first: 0))
            .Rule("today", clock.At(clock.Today).Value)
            .Draw(
                "The band holds nine in ten of the outbreaks that agree with the evidence. It assumes that "
                    + "the team goes on as it lately has."
            );
    }

    /// <summary>The confirmed cases with the forecast's fan, and last week's forecast beside what happened.</summary>
    public static Figure Cases(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        Evidence evidence = investigation.Evidence;
        GroupForecast all = investigation.Forecast.All;
        Interval[] ahead = [.. Enumerable.Range(0, all.Sorted.Length + 1).Select(all.At)];
        Interval[] middleHalf =
        [
            default,
            .. all.Sorted.Select(sorted => new Interval(
                0,
                0,
                Interval.Percentile(sorted, 0.25),
                Interval.Percentile(sorted, 0.75)
            )),
        ];
        Mark[] fan = Marks(clock, ahead, clock.Today, evidence.Cases.Length);
        Chart chart = new Chart(
            "cases",
            $"Confirmed cases, and the forecast{InvestigationWording.Unsettled(investigation)}",
            Scale.Time("date", "", clock.HasDates),
            Scale.Count("cases", "Cases so far")
        )
            .Band("90% range", SeriesStyle.Light, fan)
            .Band("50% range", SeriesStyle.Main, Marks(clock, middleHalf, clock.Today, evidence.Cases.Length));
        if (investigation.OutbreakRecord is OutbreakRecord past)
        {
            int then = clock.Today - OutbreakRecord.StepsBack;
            int before = evidence.Cases.Count(node => evidence[node].Confirmed <= then);
            chart.Band("Last week's 90% range", SeriesStyle.Disloyal, Marks(clock, past.Forecast, then, before));
        }

        return chart
            .Line("Median", SeriesStyle.Main, fan.Select(mark => new Mark(mark.X, mark.Y)))
            .Line("Confirmed", SeriesStyle.Recorded, ConfirmedSoFar(investigation, Math.Max(0, evidence.Alert - 1)))
            .Rule("today", clock.At(clock.Today).Value)
            .Draw(InvestigationWording.Practice(investigation));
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

    private static Mark[] Marks(StepClock clock, Interval[] counts, int first, int offset) =>
        [
            .. counts.Select(
                (count, step) =>
                    new Mark(
                        clock.At(first + step).Value,
                        offset + count.Median,
                        offset + count.Low,
                        offset + count.High
                    )
            ),
        ];

    private static IEnumerable<Mark> ConfirmedSoFar(Investigation investigation, int first)
    {
        Evidence evidence = investigation.Evidence;
        return Enumerable
            .Range(first, investigation.Clock.Today + 1 - first)
            .Select(step => new Mark(
                investigation.Clock.At(step).Value,
                evidence.Cases.Count(node => evidence[node].Confirmed <= step)
            ));
    }
}
