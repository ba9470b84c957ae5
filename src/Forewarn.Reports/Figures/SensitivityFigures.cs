namespace Forewarn.Reports;

/// <summary>How a sweep's main results move with each parameter that it varies.</summary>
internal static class SensitivityFigures
{
    private const int MostValues = 60;

    public static IEnumerable<Figure> Draw(Sweep sweep)
    {
        string bars = sweep switch
        {
            { Varied.Length: > 1 } => " Dots are medians over the other parameters, and bars their range.",
            { Realisations: > 1 } => " Bars hold 95% of the realisations.",
            _ => "",
        };
        SeriesStyle diamonds = SeriesStyle.Main with { Marker = OxyPlot.MarkerType.Diamond, Size = 4 };
        foreach (string parameter in sweep.Varied)
        {
            var sensitivity = new Sensitivity(sweep, parameter);
            string words = parameter.Replace('_', ' ');
            string[] values = [.. sensitivity.Values.Take(MostValues)];
            string notes =
                bars + (values.Length < sensitivity.Values.Length ? $" These are the first {MostValues} values." : "");
            IEnumerable<Mark> Marks(string statistic, double shift = 0) =>
                sensitivity
                    .Of(statistic)
                    .Where(mark => mark.Y < values.Length)
                    .Select(mark => mark with { Y = mark.Y + shift });
            Chart Start(string name, string title, Scale scale) =>
                new(
                    $"{name}_by_{parameter}",
                    $"{title} by {words}",
                    scale,
                    new(parameter, Wording.Capital(words)) { Names = values }
                )
                {
                    Height = Math.Max(170, 66 + (32 * values.Length)),
                };

            yield return Start("nu", "Risk ratio", new("nu", "Median risk ratio ν") { Min = 0 })
                .Dots(" ν", SeriesStyle.Main, Marks("nu"))
                .Rule("Chance", 1)
                .Draw(
                    $"Dots above one another mean that the result does not depend on this choice.{notes}",
                    "ν is undefined in every setting."
                );
            yield return Start("shares", "Predictive power and potentials", Scale.Unit("value", "Share"))
                .Dots("Listed, ω", diamonds, Marks("omega", -0.2))
                .Dots("Loyal π", SeriesStyle.Loyal, Marks("potential_loyal"))
                .Dots("Disloyal π", SeriesStyle.Disloyal, Marks("potential_disloyal", 0.2))
                .Draw(
                    "A higher ω lists more of the infected. "
                        + $"A wider gap between the potentials means that loyalty tells more.{notes}"
                );
        }
    }
}
