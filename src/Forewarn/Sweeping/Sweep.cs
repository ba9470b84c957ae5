namespace Forewarn;

/// <summary>
/// The paper's validation over a grid of settings. A cell is one setting and, for the model, one realisation.
/// </summary>
public sealed class Sweep
{
    /// <summary>Takes the cells of the first setting, then those of the second, and so on.</summary>
    internal Sweep(IReadOnlyList<SweepSetting> settings, IReadOnlyList<CellResult> cells)
    {
        Realisations = cells.Count / settings.Count;
        Varied =
        [
            .. settings
                .SelectMany(setting => setting.Parameters())
                .Distinct()
                .CountBy(parameter => parameter.Name)
                .Where(count => count.Value > 1)
                .Select(count => count.Key),
        ];
        Results =
        [
            .. settings.Zip(cells.Chunk(Realisations), (setting, own) =>
                new SettingResult(setting, Label(setting), own)
            ),
        ];
        var warned = Results
            .SelectMany(
                result => result.Cells.Where(cell => cell.Warnings.Length > 0),
                (result, cell) => (result.Label, cell.Warnings)
            )
            .ToList();
        Warnings =
            warned.Count == 0
                ? []
                :
                [
                    Invariant($"The validation gave warnings in {warned.Count:N0} of ")
                        + $"{Words.Count(cells.Count, "cell")}; the table's last column has them all. The first, "
                        + $"for {warned[0].Label}: {warned[0].Warnings[0]}",
                ];
    }

    /// <summary>One result for each setting, in the order of the lists, with the last list changing fastest.</summary>
    public IReadOnlyList<SettingResult> Results { get; }

    internal int Realisations { get; }

    internal bool IsOfModel => Results[0].Setting.Model is not null;

    /// <summary>The names of the <see cref="SweepSetting.Parameters"/> that take more than one value.</summary>
    internal string[] Varied { get; }

    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Validates every setting on each history. The histories are the same contacts, cut by different windows.
    /// </summary>
    /// <exception cref="ForewarnException">
    /// A history has fewer than four snapshots, a value is out of range, or there are more than 10,000 cells.
    /// </exception>
    public static Sweep OverHistories(
        IEnumerable<History> histories,
        SweepOptions options,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => SweepGrid.OverHistories(histories, options).Run(progress, cancellationToken);

    /// <summary>
    /// Validates every setting on realisations of each model. Realisation r, counted from 1, has the random seed plus r
    /// − 1.
    /// </summary>
    /// <exception cref="ForewarnException">
    /// A model has fewer than four snapshots, a value is out of range, or there are more than 10,000 cells.
    /// </exception>
    public static Sweep OverModels(
        IEnumerable<MemoryModel> models,
        int realisations,
        SweepOptions options,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => SweepGrid.OverModels(models, realisations, options).Run(progress, cancellationToken);

    private string Label(SweepSetting setting)
    {
        string[] named = Varied.Length > 0 ? Varied : ["window", "memory"];
        IEnumerable<string> values = setting
            .Parameters()
            .Where(parameter => named.Contains(parameter.Name))
            .Select(parameter => Invariant($"{parameter.Name.Replace('_', ' ')} {parameter.Value}"));
        return string.Join(", ", values);
    }
}
