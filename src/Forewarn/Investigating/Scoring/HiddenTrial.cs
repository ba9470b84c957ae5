namespace Forewarn;

/// <summary>A quick test on hidden outbreaks like the one in hand, with its transmission as given or learned to a digit.</summary>
internal sealed record HiddenTrial(HiddenPeriod Period, double Transmission, int Cases)
{
    private const int Outbreaks = 30;
    private const int FewestOutbreaks = 10;
    private const int MostCases = 3;
    private const int FewestUnrevealed = 2;
    private const double HighestLearnedTransmission = 0.9;

    public static HiddenTrial Like(Inference inference, HiddenPeriod period)
    {
        double learned = Quantiles.Median(inference.Futures.Scenarios.Select(each => each.Rates.ChanceOf(1)))!.Value;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(learned)));
        double rounded = Math.Min(HighestLearnedTransmission, Math.Round(learned / unit) * unit);
        int cases = Math.Min(MostCases, inference.Model.Evidence.Cases.Length);
        return new HiddenTrial(period, period.Options.Transmission ?? rounded, cases);
    }

    /// <summary>Null when the contacts of that period seldom give an outbreak.</summary>
    public HiddenRecord? Run(HiddenOutbreaks outbreaks, Work work)
    {
        HiddenScore[] scores = outbreaks.Score(Transmission, Outbreaks, [Cases], FewestUnrevealed, work);
        return scores.Length >= FewestOutbreaks ? new HiddenRecord(scores) : null;
    }
}
