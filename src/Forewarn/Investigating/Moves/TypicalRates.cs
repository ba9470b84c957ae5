namespace Forewarn;

/// <summary>Fixed stand-ins for the three rates that the density sums out. They only guide proposals.</summary>
internal sealed class TypicalRates(OutbreakModel model)
{
    private readonly Tuned reporting = new(MeanOf(model.ReportingGiven(default)));
    private readonly Tuned falseAlarms = new(MeanOf(model.FalseAlarmsGiven(default)));
    private readonly Tuned unknown = new(MeanOf(model.UnknownGiven(default)));

    public double Reporting => reporting.Value;

    public double Unknown => unknown.Value;

    public void Follow(in Tally tally)
    {
        reporting.Follow(MeanOf(model.ReportingGiven(tally)));
        falseAlarms.Follow(MeanOf(model.FalseAlarmsGiven(tally)));
        unknown.Follow(MeanOf(model.UnknownGiven(tally)));
    }

    /// <summary>Roughly what these infections add to the logarithm of the findings' chance.</summary>
    public double LogOf(in Tally tally) =>
        tally.LogChance
        - (Reporting * tally.Signs)
        + (tally.Suspects == 0 ? 0 : tally.Suspects * Math.Log(Reporting / falseAlarms.Value))
        + (tally.Unknown == 0 ? 0 : tally.Unknown * Math.Log(Unknown));

    private static double MeanOf((double Shape, double Rate) gamma) => gamma.Shape / gamma.Rate;
}
