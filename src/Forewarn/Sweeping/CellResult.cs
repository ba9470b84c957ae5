namespace Forewarn;

/// <summary>
/// What is kept of one validation in a sweep. It is stored as JSON, so the names of its properties
/// and keys, and the bins of its curves, belong to the stored format.
/// </summary>
/// <param name="Statistics">
/// The values pooled over snapshots, under the names in <see cref="CellStatistics.Pooled"/>.
/// </param>
/// <param name="Snapshots">
/// For each validated snapshot, the values named in <see cref="CellStatistics.BySnapshot"/>.
/// </param>
/// <param name="Curves">A value for each bin of each of the <see cref="SweepCurves"/> that was measured.</param>
/// <param name="Warnings">The validation's warnings.</param>
internal sealed record CellResult(
    Dictionary<string, double?> Statistics,
    Dictionary<string, double?>[] Snapshots,
    Dictionary<string, double?[]> Curves,
    string[] Warnings
)
{
    public static CellResult Of(LoyaltyValidation validation, Work work)
    {
        var shape = new NetworkShape(validation.History, work);
        return new CellResult(
            CellStatistics.Pooled.ToDictionary(
                statistic => statistic.Name,
                statistic => statistic.Of(validation, shape)
            ),
            [
                .. validation.Snapshots.Select(snapshot =>
                    CellStatistics.BySnapshot.ToDictionary(
                        statistic => statistic.Name,
                        statistic => statistic.Of(snapshot)
                    )
                ),
            ],
            SweepCurves.Measure(validation, shape),
            [.. validation.Warnings]
        );
    }
}
