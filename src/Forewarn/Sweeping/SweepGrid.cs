namespace Forewarn;

/// <summary>
/// The cells of a sweep, numbered from 0. Each can be computed alone, on any machine, with the same result.
/// </summary>
internal sealed class SweepGrid
{
    public const int MostCells = 10_000;

    private readonly (SweepSetting Setting, History? History)[] entries;
    private readonly Dictionary<History, string> fingerprints = [];
    private readonly SweepOptions options;

    private SweepGrid(IEnumerable<(SweepSetting, History?)> settings, int realisations, SweepOptions options)
    {
        entries = [.. settings.Take(MostCells + 1)];
        Realisations = realisations;
        this.options = options;
        if (entries.Length == 0)
        {
            throw new ForewarnException("A sweep needs at least one history or model.");
        }

        if ((long)entries.Length * realisations > MostCells)
        {
            string alternative = realisations > 1 ? $" or lower {Setting.Realisations}" : "";
            throw new ForewarnException(
                $"This sweep has more than {Words.Whole(MostCells)} cells, which is the limit. "
                    + $"Shorten the lists{alternative}."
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

    public static SweepGrid OverModels(IEnumerable<MemoryModel> models, int realisations, SweepOptions options)
    {
        if (realisations < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.Realisations} must be at least 1, not {realisations}."));
        }

        IEnumerable<(SweepSetting, History?)> SettingsOf(MemoryModel model)
        {
            if (model.Snapshots < LoyaltyValidation.SnapshotsNeeded)
            {
                throw new ForewarnException(
                    Invariant($"Validation needs at least {LoyaltyValidation.SnapshotsNeeded} snapshots, ")
                        + Invariant($"not {model.Snapshots}. Raise {Setting.Snapshots}.")
                );
            }

            return options.Settings(null, model).Select(setting => (setting, (History?)null));
        }

        return new SweepGrid(models.Distinct().SelectMany(SettingsOf), realisations, options);
    }

    public Sweep Run(IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var cells = new CellResult[Count];
        for (int cell = 0; cell < Count; cell++)
        {
            progress?.Report(new WorkProgress("Sweeping", (double)cell / Count));
            cells[cell] = Compute(cell, null, cancellation);
        }

        return new Sweep(Settings, cells);
    }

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

    /// <summary>
    /// Text that is equal for two cells only when they give the same result. A model's focus is left to the caller.
    /// </summary>
    public string Identity(int cell)
    {
        var (setting, history, forecast) = Describe(cell);
        string network = history is null
            ? Invariant($"{setting.Model!.Snapshots} {setting.Model.BurnIn} {setting.Model.IsolateInactive}")
            : Fingerprint(history, forecast.Focus);
        string values = string.Join(" ", setting.Parameters().Select(parameter => Invariant($"{parameter.Value}")));
        return Invariant($"{network} {values} {forecast.LoyaltyOn} {forecast.Sample} {forecast.Outbreak.Runs} ")
            + Invariant($"{forecast.Outbreak.RandomSeed}");
    }

    private static History Realise(MemoryModel model, OutbreakOptions outbreak, CancellationToken cancellation)
    {
        ContactLog contacts = model.Generate(outbreak.RandomSeed, null, cancellation);
        if (contacts.Times.ToArray().Distinct().Count() < LoyaltyValidation.SnapshotsNeeded)
        {
            throw new ForewarnException(
                Invariant($"With {Setting.Size} {model.Size} a realisation has links in fewer than ")
                    + Invariant($"{LoyaltyValidation.SnapshotsNeeded} snapshots. ")
                    + $"Raise {Setting.Size} or {Setting.Activation}."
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

    private string Fingerprint(History history, Focus focus)
    {
        if (!fingerprints.TryGetValue(history, out string? fingerprint))
        {
            fingerprint = HistoryFingerprint.Of(history, focus);
            fingerprints.Add(history, fingerprint);
        }

        return fingerprint;
    }

    private (SweepSetting Setting, History? History, ForecastOptions Forecast) Describe(int cell)
    {
        var (setting, history) = entries[cell / Realisations];
        return (setting, history, options.For(setting, (cell % Realisations) + 1));
    }
}
