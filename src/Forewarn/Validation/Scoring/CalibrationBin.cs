namespace Forewarn;

/// <summary>The forecasts whose risk fell in one tenth of the scale, and what became of them.</summary>
/// <param name="From">The lower end of the bin.</param>
/// <param name="To">The upper end.</param>
/// <param name="Forecasts">The number of pairs of outbreak and node.</param>
/// <param name="MeanRisk">Their mean risk.</param>
/// <param name="Infected">The share of them that were infected.</param>
internal sealed record CalibrationBin(double From, double To, double Forecasts, double MeanRisk, double Infected)
{
    /// <summary>The bins that hold forecasts, pooled over the sheets. A method that only ranks has none.</summary>
    public static CalibrationBin[] Of(IEnumerable<ScoreSheet> sheets) =>
        [
            .. from bin in Enumerable.Range(0, ScoreSheet.CalibrationBins)
            let parts = sheets.Where(sheet => sheet.Method.GivesProbabilities).Select(sheet => sheet.Bin(bin)).ToArray()
            let nodes = parts.Sum(part => part.Nodes)
            where nodes > 0
            select new CalibrationBin(
                (double)bin / ScoreSheet.CalibrationBins,
                (bin + 1.0) / ScoreSheet.CalibrationBins,
                nodes,
                parts.Sum(part => part.Risks) / nodes,
                parts.Sum(part => part.Infected) / nodes
            ),
        ];

    /// <summary>The expected calibration error.</summary>
    public static double? Error(CalibrationBin[] bins) =>
        PairPotentials.Share(
            bins.Sum(bin => bin.Forecasts * Math.Abs(bin.MeanRisk - bin.Infected)),
            bins.Sum(bin => bin.Forecasts)
        );
}
