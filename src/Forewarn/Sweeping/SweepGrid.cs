namespace Forewarn;

/// <summary>The cells of a sweep, numbered from 0. Each can be computed alone, on any machine, with the same result.</summary>
internal sealed class SweepGrid
{
    public const int MostCells = 10_000;

    private readonly (SweepSetting Setting, History? History)[] entries;
    private readonly Dictionary<History, string> fingerprints = [];
    private readonly SweepOptions options;

    private SweepGrid(IEnumerable<(SweepSetting, History?)> settings, int realisations, SweepOptions options)
    {
        (entries, Realisations, this.options) = ([.. settings.Take(MostCells + 1)], realisations, options);
        if (entries.Length == 0)
        {
            throw new ForewarnException("A sweep needs at least one history or model.");
        }

        if ((long)entries.Length * realisations > MostCells)
        {
            throw new ForewarnException(
                Invariant(
                    $"This sweep has more than {MostCells:N0} cells, which is the limit. Shorten the lists{(realisations > 1 ? $" or lower {Setting.Realisations}" : "")}."
                )
            );
        }
    }

    public int Realisations { get; }

    public int Count => entries.Length * Realisations;

    public SweepSetting[] Settings => [.. entries.Select(entry => entry.Setting)];

    public static SweepGrid OverHistories(IEnumerable<History> histories, SweepOptions options) =>
        new(
            histories.SelectMany(history =>
            {
                history.Require(LoyaltyValidation.SnapshotsNeeded, "Validation");
                return options
                    .Settings(history.Window.ToString(), null)
                    .Select(setting => (setting, (History?)history));
            }),
            1,
            options
        );

    public static SweepGrid OverModels(IEnumerable<MemoryModel> models, int realisations, SweepOptions options) =>
        new(
            models
                .Distinct()
                .SelectMany(model =>
                    model.Snapshots >= LoyaltyValidation.SnapshotsNeeded
                        ? options.Settings(null, model).Select(setting => (setting, (History?)null))
                        : throw new ForewarnException(
                            Invariant(
                                $"Validation needs at least {LoyaltyValidation.SnapshotsNeeded} snapshots, not {model.Snapshots}. Raise {Setting.Snapshots}."
                            )
                        )
                ),
            realisations >= 1
                ? realisations
                : throw new ForewarnException(
                    Invariant($"{Setting.Realisations} must be at least 1, not {realisations}.")
                ),
            options
        );

    public Sweep Run(IProgress<WorkProgress>? progress, CancellationToken cancellation) =>
        new(
            Settings,
            [
                .. Enumerable
                    .Range(0, Count)
                    .Select(cell =>
                    {
                        progress?.Report(new WorkProgress("Sweeping", (double)cell / Count));
                        return Compute(cell, null, cancellation);
                    }),
            ]
        );

    public CellResult Compute(int cell, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var (setting, history, forecast) = Describe(cell);
        history ??= Realise(setting.Model!, forecast.Outbreak, cancellation);
        LoyaltyValidation validation = LoyaltyValidation.Run(
            history,
            forecast,
            HighRisk.Parse(setting.HighRisk),
            progress,
            cancellation
        );
        return CellResult.Of(validation, new Work(1, null, cancellation));
    }

    /// <summary>Text that is equal for two cells only when they give the same result. A model's focus is left to the caller.</summary>
    public string Identity(int cell)
    {
        var (setting, history, forecast) = Describe(cell);
        string network =
            history is null
                ? Invariant($"{setting.Model!.Snapshots} {setting.Model.BurnIn} {setting.Model.IsolateInactive}")
            : fingerprints.TryGetValue(history, out string? known) ? known
            : fingerprints[history] = HistoryFingerprint.Of(history, forecast.Focus);
        string values = string.Join(" ", setting.Parameters().Select(parameter => Invariant($"{parameter.Value}")));
        return Invariant(
            $"{network} {values} {forecast.LoyaltyOn} {forecast.Sample} {forecast.Outbreak.Runs} {forecast.Outbreak.RandomSeed}"
        );
    }

    private static History Realise(MemoryModel model, OutbreakOptions outbreak, CancellationToken cancellation)
    {
        ContactLog contacts = model.Generate(outbreak.RandomSeed, null, cancellation);
        if (contacts.Times.ToArray().Distinct().Count() < LoyaltyValidation.SnapshotsNeeded)
        {
            throw new ForewarnException(
                Invariant(
                    $"With {Setting.Size} {model.Size} a realisation has links in fewer than {LoyaltyValidation.SnapshotsNeeded} snapshots. Raise {Setting.Size} or {Setting.Activation}."
                )
            );
        }

        var cut = new SnapshotOptions
        {
            Window = Window.Parse("1"),
            Start = Moment.FromNumber(1),
            End = Moment.FromNumber(model.Snapshots + 1),
            Threads = outbreak.Threads,
        };
        return History.Cut(contacts, cut, null, cancellation);
    }

    private (SweepSetting Setting, History? History, ForecastOptions Forecast) Describe(int cell)
    {
        var (setting, history) = entries[cell / Realisations];
        return (setting, history, options.For(setting, (cell % Realisations) + 1));
    }
}
