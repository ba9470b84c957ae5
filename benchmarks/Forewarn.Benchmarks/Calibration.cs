using Forewarn.Tests;

namespace Forewarn.Benchmarks;

/// <summary>The full simulation-based calibration, as a row of docs/investigate-model.md.</summary>
internal static class Calibration
{
    public static void Print(int cases, int outbreaks)
    {
        var study = new CalibrationStudy(cases);
        var runs = new (double[] Ranks, bool IsSettled)[outbreaks];
        new Work().For("", outbreaks, number => runs[number] = study.Run(1000 + number, new Work(1)));
        Console.WriteLine($"{cases} cases, {outbreaks} outbreaks, {runs.Count(run => run.IsSettled)} settled");
        Console.WriteLine("| Quantity | Bias | Narrowness | In its 90% range |\n|---|---|---|---|");
        foreach (var (index, quantity) in CalibrationStudy.Quantities.Index())
        {
            double[] ranks = [.. runs.Select(run => run.Ranks[index])];
            var (bias, narrowness) = CalibrationStudy.Scores(ranks);
            double held = ranks.Average(rank => rank is >= 0.05 and <= 0.95 ? 1.0 : 0);
            Console.WriteLine(Invariant($"| {quantity} | {bias:0.0} | {narrowness:0.0} | {held:0.00} |"));
        }
    }
}
