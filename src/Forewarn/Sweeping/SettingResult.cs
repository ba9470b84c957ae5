namespace Forewarn;

/// <summary>
/// The validation under one setting, over its realisations. Contacts have only one, so their bands have no width.
/// </summary>
public sealed class SettingResult
{
    internal SettingResult(SweepSetting setting, string label, CellResult[] cells)
    {
        Setting = setting;
        Label = label;
        Cells = cells;
    }

    /// <summary>The values that were validated.</summary>
    public SweepSetting Setting { get; }

    /// <summary>The values that differ between the sweep's settings, such as "threshold 0.3, steps 10".</summary>
    internal string Label { get; }

    /// <summary>One for each realisation.</summary>
    internal CellResult[] Cells { get; }

    /// <summary>
    /// A result column of sweep.csv, such as <c>nu</c> or <c>omega_peak</c>. Null when it is never defined.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such column.</exception>
    public Band? Statistic(string name)
    {
        string[] names = [.. CellStatistics.Pooled.Select(statistic => statistic.Name)];
        if (!names.Contains(name))
        {
            throw new ArgumentException($"Choose from {string.Join(", ", names)}.", nameof(name));
        }

        return Band.Of(Cells.Select(cell => cell.Statistics.GetValueOrDefault(name)));
    }

    /// <summary>
    /// A curve of distributions.csv, such as <c>nu</c> or <c>zero_loyalty</c>. Empty when it was not measured.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such curve.</exception>
    public IReadOnlyList<CurvePoint> Curve(string name)
    {
        if (!SweepCurves.Names.Contains(name))
        {
            throw new ArgumentException($"Choose from {string.Join(", ", SweepCurves.Names)}.", nameof(name));
        }

        // A curve of degrees stops at the highest that its realisation had, and is zero beyond.
        double?[][] curves =
        [
            .. Cells.Select(cell => cell.Curves.GetValueOrDefault(name, [])).Where(curve => curve.Length > 0),
        ];
        return
        [
            .. Enumerable
                .Range(0, curves.Select(curve => curve.Length).DefaultIfEmpty().Max())
                .Select(bin => new CurvePoint(
                    SweepCurves.Edge(name, bin),
                    SweepCurves.Edge(name, bin + 1),
                    Band.Of(curves.Select(curve => bin < curve.Length ? curve[bin] : 0)),
                    name == SweepCurves.ZeroLoyalty ? Setting.Model?.ZeroLoyalty(bin + 1) : null
                )),
        ];
    }

    /// <summary>The model's closed form for a statistic, where it has one.</summary>
    internal double? Expected(string statistic) =>
        statistic == CellStatistics.LinkMemory ? Setting.Model?.LinkMemory() : null;
}
