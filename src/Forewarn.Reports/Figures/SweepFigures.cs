namespace Forewarn.Reports;

/// <summary>A sweep's curves, one for each setting, within bands when there are realisations.</summary>
internal sealed class SweepFigures(Sweep sweep)
{
    private static readonly Scale Degree = Scale.Numbered("in_degree", "In-degree k", 1, NetworkShape.LowDegrees);

    // Bands hide each other sooner than lines do.
    private readonly SettingResult[] shown = Thinning.Evenly(
        sweep.Results,
        sweep.Realisations > 1 ? 4 : SnapshotSeries.Most
    );

    public Prose Key()
    {
        int settings = sweep.Results.Count;
        string picked =
            shown.Length < settings ? $", of {shown.Length} picked evenly from the {Wording.Count(settings)}" : "";
        string bands =
            $"It is the median of {Wording.Count(sweep.Realisations)} realisations; "
            + "the darker band holds the central 50% of them, and the lighter one 95%.";
        return new(Wording.Sentences($"Each line is one setting{picked}.", sweep.Realisations > 1 ? bands : null));
    }

    public Gallery Distributions() =>
        new(
            Density(
                OutcomeMeasure.RiskRatio,
                "Risk ratio ν",
                "Risk ratio ν",
                "The further right of 1, the better the top of the list picks out the infected."
            ),
            Density(
                OutcomeMeasure.PredictivePower,
                "Predictive power ω",
                "Share of the infected who were listed, ω",
                "The further right, the more of an outbreak the replay foresaw."
            ),
            Density(
                OutcomeMeasure.LoyalPotential,
                "Infection potential of loyal nodes",
                "Share infected again, π",
                "A peak that stays in place means that the setting hardly changes the fit."
            ),
            Density(
                OutcomeMeasure.DisloyalPotential,
                "Infection potential of disloyal nodes",
                "Share infected again, π",
                "Loyalty helps when these peaks lie to the left of the loyal nodes'."
            ),
            shown.Any(result => result.Setting.Transmission < 1)
                ? Density(
                    OutcomeMeasure.Correlation,
                    "Risk against frequency of infection",
                    "Pearson's r",
                    "The further right of 0, the better risk follows how often nodes were infected. "
                        + "Only settings with a transmission below 1 have a curve."
                )
                : null
        );

    public Gallery Model() =>
        new(
            Curves(
                    new(
                        "in_degree",
                        "In-degree",
                        Scale.Log("in_degree", "In-degree k"),
                        Scale.Log("share", "Share of nodes")
                    ),
                    SweepCurves.InDegree,
                    point => Math.Sqrt(point.From * (point.To - 1))
                )
                .Draw(
                    "A straight line is a power law, whose slope the model's exponent sets. "
                        + "Degrees are pooled in bins that double, and shown per unit of degree."
                ),
            Curves(
                    new("loyalty", "Loyalty", Scale.Unit("loyalty", "Loyalty θ"), DensityFigures.Density),
                    SweepCurves.Loyalty,
                    Middle
                )
                .Draw("More memory moves nodes from the left, where they keep no partner, towards the right."),
            LinkMemory(),
            ZeroLoyalty(),
            Staying(SweepCurves.StayLoyal, "Loyal stays loyal"),
            Staying(SweepCurves.StayDisloyal, "Disloyal stays disloyal")
        );

    private static double Middle(CurvePoint point) => (point.From + point.To) / 2;

    private Figure Density(OutcomeMeasure measure, string title, string axis, string caption)
    {
        Chart chart = Curves(
            new(
                measure.Name,
                title,
                new(measure.Name, axis) { Min = measure.From, Max = measure.To },
                DensityFigures.Density
            ),
            measure.Name,
            Middle
        );
        if (measure == OutcomeMeasure.RiskRatio)
        {
            chart.Rule("Chance", 1);
        }

        return chart.Draw(caption, "This measure is undefined for every outbreak in these settings.");
    }

    private Figure Staying(string curve, string title)
    {
        var chart = new Chart(curve, title, Degree, Scale.Unit("kept", "Chance of keeping the status"));
        return Curves(chart, curve, point => point.From)
            .Draw(
                "The higher the line, the better a node's status predicts its next. "
                    + "The last point takes in all higher degrees.",
                "No node ever had this status."
            );
    }

    private Figure ZeroLoyalty()
    {
        Chart chart = Curves(
            new(
                SweepCurves.ZeroLoyalty,
                "Nodes that keep no supplier",
                Degree,
                Scale.Unit("share", "Chance that θ = 0")
            ),
            SweepCurves.ZeroLoyalty,
            point => point.From
        );
        foreach (var (i, result) in shown.Index())
        {
            chart.Dots(
                $" {result.Label}, theory",
                SeriesStyle.Distinct(i),
                result
                    .Curve(SweepCurves.ZeroLoyalty)
                    .Select(point => new Mark(point.From, point.Expected ?? double.NaN))
            );
        }

        return chart.Draw(
            "Lines are simulated. Markers, where the model has a closed form, are what it predicts: "
                + "they should lie on the lines."
        );
    }

    private Figure LinkMemory()
    {
        List<Mark> theory = [];
        List<Mark> simulated = [];
        foreach (var (row, result) in shown.Index())
        {
            theory.Add(new(result.Expected(CellStatistics.LinkMemory) ?? double.NaN, row));
            if (result.Statistic(CellStatistics.LinkMemory) is Band band)
            {
                simulated.Add(new(band.Median, row, band.Low50, band.High50));
            }
        }

        var kept = Scale.Unit("link_memory", "Share of links kept");
        var settings = new Scale("setting", "") { Names = [.. shown.Select(result => result.Label)] };
        SeriesStyle diamonds = SeriesStyle.Disloyal with { Marker = OxyPlot.MarkerType.Diamond, Size = 6 };
        return new Chart("link_memory", "Links kept from one snapshot to the next", kept, settings) { Height = 200 }
            .Dots("Theory", diamonds, theory)
            .Dots("Median and quartiles", SeriesStyle.Main, simulated)
            .Draw("The simulated memory should lie close to the closed form, where the model has one.");
    }

    private Chart Curves(Chart chart, string curve, Func<CurvePoint, double> place)
    {
        foreach (var (i, result) in shown.Index())
        {
            (double X, Band Band)[] points =
            [
                .. result
                    .Curve(curve)
                    .Where(point => point.Value is not null)
                    .Select(point => (place(point), point.Value!)),
            ];
            if (sweep.Realisations > 1)
            {
                chart.Band(
                    $"{result.Label}, 95%",
                    SeriesStyle.Distinct(i),
                    points.Select(point => new Mark(point.X, point.Band.Median, point.Band.Low95, point.Band.High95))
                );
                chart.Band(
                    $"{result.Label}, 50%",
                    SeriesStyle.Distinct(i),
                    points.Select(point => new Mark(point.X, point.Band.Median, point.Band.Low50, point.Band.High50))
                );
            }

            chart.Line(
                result.Label,
                SeriesStyle.Distinct(i),
                points.Select(point => new Mark(point.X, point.Band.Median))
            );
        }

        return chart;
    }
}
