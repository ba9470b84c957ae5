using Forewarn.Workflows;

namespace Forewarn.Benchmarks;

/// <summary>
/// Scores growing beside the chains alone, on the same hidden outbreaks and at the full effort of an investigation.
/// </summary>
internal static class SamplerComparison
{
    private const int Outbreaks = 120;
    private const int Cases = 3;
    private const int LagDays = 7;
    private const double Transmission = 0.3;

    public static void Print(ContactLog log, Work work)
    {
        var population = new Population(new LinkedContacts(log, work), Undirected: false);
        Moment today = log.MomentOf(TimeRange.Of(log, null, null).Last);
        HiddenScore[] usual = Score(population, today, SamplingEffort.Usual, work);
        HiddenScore[] byChains = Score(population, today, SamplingEffort.Usual with { MayGrow = false }, work);
        (HiddenScore Grown, HiddenScore Chains)[] pairs = [.. usual.Zip(byChains).Where(pair => pair.First.IsGrown)];
        Console.WriteLine(Invariant($"{pairs.Length} of {usual.Length} outbreaks were grown."));
        if (pairs.Length == 0)
        {
            return;
        }

        Console.WriteLine("| | Average precision | Calibration error | Total within its interval | Mean total |");
        var grown = new HiddenRecord([.. pairs.Select(pair => pair.Grown)]);
        PrintRow("Growing", grown);
        PrintRow("Chains alone", new HiddenRecord([.. pairs.Select(pair => pair.Chains)]));
        Console.WriteLine(Invariant($"Tracing: {grown.Tracing.AveragePrecision:0.000}."));
        Console.WriteLine(Invariant($"True mean total: {grown.Unrevealed + Cases:0}."));
    }

    private static HiddenScore[] Score(Population population, Moment today, SamplingEffort effort, Work work)
    {
        var options = new InvestigationOptions
        {
            Today = today,
            Lookback = TimeSettings.UsualLookbackDays * Moment.SecondsPerDay,
            Horizon = 0,
            Transmission = Transmission,
            Effort = effort,
        };
        var hidden = new HiddenOutbreaks(population, options, LagDays, work);
        return hidden.Score(Transmission, Outbreaks, [Cases], fewestUnrevealed: 0, work);
    }

    private static void PrintRow(string name, HiddenRecord record) =>
        Console.WriteLine(
            Invariant($"| {name} | {record.Investigation.AveragePrecision:0.000} | {record.CalibrationError:0.000} | ")
                + Invariant($"{record.Coverage:0%} | {record.Scores.Average(score => score.Total.Mean):0} |")
        );
}
