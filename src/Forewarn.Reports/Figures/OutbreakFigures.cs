namespace Forewarn.Reports;

/// <summary>How simulated outbreaks grow, and how large outbreaks and contact chains get.</summary>
internal static class OutbreakFigures
{
    private const string NobodyInfected = "No index case has an outgoing link in this snapshot, so nobody is infected.";

    public static Figure Incidence(Simulation simulation) =>
        new Chart("incidence", "New infections at each step", Steps(simulation), NewInfections)
            .Bars(" outbreak", SeriesStyle.Main, simulation.Infected.Count > 0 ? ByStep(simulation.Incidence) : [])
            .Draw(
                "A step crosses one link. Bars that are still growing at the last step mean that the outbreak "
                    + "was cut short.",
                NobodyInfected
            );

    public static Figure Growth(Simulation simulation) =>
        new Chart("cumulative", "Infected so far", Steps(simulation), new("infected", "Nodes infected") { Min = 0 })
            .Joined(
                " outbreak",
                SeriesStyle.Main,
                simulation.Infected.Count > 0
                    ? ByStep(simulation.Incidence.Select((_, step) => simulation.Incidence.Take(step + 1).Sum()))
                    : []
            )
            .Draw("The line levels off when the outbreak has reached all that it can.", NobodyInfected);

    public static Figure Curves(Simulation simulation)
    {
        var chart = new Chart(
            "incidence_curves",
            "New infections, from one index case at a time",
            Steps(simulation),
            NewInfections
        );
        var translucent = new SeriesStyle(OxyPlot.OxyColor.FromAColor(140, SeriesStyle.Main.Colour));
        foreach (IncidenceCurve curve in simulation.Curves)
        {
            chart.Line($" {curve.IndexCase}", translucent, ByStep(curve.NewInfections), thickness: 1.4);
        }

        bool isSample = simulation.Curves.Count < simulation.IndexCases.Count;
        string sampled = isSample ? ", sampled from those that can spread" : "";
        return chart.Draw(
            $"Each line is one of {Words.Count(simulation.Curves.Count, "index case")}{sampled}. "
                + "The early, rising part is the invasion that a forecast is about.",
            NobodyInfected
        );
    }

    public static Figure Sizes(string name, string title, string measure, SizeDistribution sizes, string caption)
    {
        string[] bins =
        [
            .. sizes.Bins.Select(bin =>
                bin.Below - bin.From == 1
                    ? Wording.Count(bin.From)
                    : $"{Wording.Count(bin.From)} to {Wording.Count(bin.Below - 1)}"
            ),
        ];
        return new Chart(
            name,
            title,
            Scale.Log("index_cases", "Number of index cases"),
            new("size", measure) { Names = bins }
        )
        {
            Height = Math.Max(160, 60 + (19 * bins.Length)),
        }
            .Dots(" index cases", SeriesStyle.Main.Sized(4), sizes.Bins.Select((bin, row) => new Mark(bin.Count, row)))
            .Draw($"Each row covers twice the range of the one above, and has no dot when it is empty. {caption}");
    }

    private static Scale NewInfections => new("new_infections", "New infections") { Min = 0 };

    private static Scale Steps(Simulation simulation) => Scale.Numbered("step", "Step", 1, simulation.Options.Steps);

    private static IEnumerable<Mark> ByStep(IEnumerable<double> values) =>
        values.Select((value, step) => new Mark(step + 1, value));
}
