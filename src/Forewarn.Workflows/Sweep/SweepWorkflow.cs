using System.Text.Json.Nodes;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="SweepRequest"/>.</summary>
internal static class SweepWorkflow
{
    private const int MostWindows = 20;

    public static void Run(WorkflowRun run, SweepRequest request)
    {
        Shard? shard = request.Shard is null ? null : Shard.Parse(request.Shard);
        SweepOptions options = CheckAndRecord(run, request);
        SweepGrid grid = request.Contacts is null
            ? OverModels(run, request, options)
            : OverContacts(run, request, request.Contacts, options);
        var store = new CellStore(run, grid, request.CellFolder);
        if (shard is null)
        {
            CellResult[] all = store.Complete([.. Enumerable.Range(0, grid.Count)]);
            SweepOutput.Add(run, new Sweep(grid.Settings, all));
            return;
        }

        // Taken before the cells, so that it does not tell of cells that this one run happened to reuse.
        SweepOrigin origin = SweepOrigin.Of(run);
        CellResult[] cells = store.Complete(shard.Cells(grid.Count));
        var file = new ShardFile(
            store.SweepKey,
            WorkflowRun.Version,
            shard,
            grid.Settings,
            grid.Realisations,
            cells,
            origin
        );
        run.Files.Add((shard.FileName, stream => StoredFile.Write(stream, file)));
        run.Say(
            $"Shard {shard} holds {Words.Whole(cells.Length)} of the sweep's {Words.Count(grid.Count, "cell")}. "
                + "When all shards have finished, join their folders with 'forewarn merge'."
        );
        run.Page = _ => new Page(
            "Partial run",
            "There is nothing to draw yet",
            "This run has no finished results. The shards of a sweep get their tables and figures from forewarn merge."
        );
    }

    private static SweepOptions CheckAndRecord(WorkflowRun run, SweepRequest request)
    {
        ForecastOptions forecast = request.Loyalty.CheckAndRecord(run, request.Spread.CheckAndRecord(run));
        forecast = SampleSize.CheckAndRecord(run, forecast, request.Sample);
        RecordList(run, Setting.Threshold, request.Thresholds.DefaultIfEmpty(forecast.Threshold));
        RecordList(run, Setting.Steps, request.Steps.DefaultIfEmpty(forecast.Outbreak.Steps));
        RecordList(run, Setting.Transmission, request.Transmissions.DefaultIfEmpty(forecast.Outbreak.Transmission));
        RecordList(run, Setting.HighRisk, request.HighRisks.DefaultIfEmpty(HighRisk.TopQuarter));
        run.Record(Setting.Shard, request.Shard);
        return new SweepOptions
        {
            Forecast = forecast,
            Thresholds = request.Thresholds,
            Steps = request.Steps,
            Transmissions = request.Transmissions,
            HighRisks = request.HighRisks,
        };
    }

    // Schema 1 spells a list as an array of texts, each with commas between its values.
    private static void RecordList<T>(WorkflowRun run, Setting setting, IEnumerable<T> values)
    {
        string list = string.Join(',', values.Distinct().Select(value => Invariant($"{value}")));
        run.Record(setting, new JsonArray(list));
    }

    private static SweepGrid OverContacts(
        WorkflowRun run,
        SweepRequest request,
        ContactSource contacts,
        SweepOptions options
    )
    {
        request.Snapshots.CheckAndRecord(run);
        Window?[] windows = [.. request.Windows.Distinct().DefaultIfEmpty(request.Snapshots.Window)];
        if (windows.Length > MostWindows)
        {
            throw new ForewarnException(
                $"{Setting.Window} takes at most {MostWindows} lengths in one sweep, not {windows.Length}."
            );
        }

        // The lists are checked before the files are read, so that a typing slip costs no wait.
        _ = options.Settings(null, null).Take(SweepGrid.MostCells).Count();

        var input = new ContactInput(run, contacts, windows[0], request.Loyalty);
        List<History> histories = [];
        var accounts = new JsonArray();
        foreach (Window? window in windows)
        {
            string[] sharedKeys = [.. run.Summary.Select(entry => entry.Key)];
            History history = input.Cut(run, request.Snapshots with { Window = window });
            histories.Add(history);

            // Each cut writes its account under the same keys, so it moves to a list before the next.
            var account = new JsonObject { ["window"] = history.Window.ToString() };
            foreach (var (key, value) in run.Summary.ExceptBy(sharedKeys, entry => entry.Key).ToList())
            {
                run.Summary.Remove(key);
                account[key] = value;
            }

            accounts.Add(account);
        }

        run.Summary["windows"] = accounts;
        run.Record(Setting.Window, Json.Array(histories, history => history.Window.ToString()));
        ForecastOptions forecast = options.Forecast with { Focus = input.ReadFocus(run, request.Loyalty) };
        return SweepGrid.OverHistories(histories, options with { Forecast = forecast });
    }

    private static SweepGrid OverModels(WorkflowRun run, SweepRequest request, SweepOptions options)
    {
        SweepGrid grid = SweepGrid.OverModels(request.Models, request.Realisations, options);
        MemoryModel[] models = [.. grid.Settings.Select(setting => setting.Model!)];
        run.Options.Remove(Setting.Focus.Key);
        run.Record(Setting.Realisations, request.Realisations);
        RecordList(run, Setting.Memory, models.Select(model => model.Memory));
        RecordList(run, Setting.Size, models.Select(model => model.Size));
        RecordList(run, Setting.Activation, models.Select(model => model.Activation));
        RecordList(run, Setting.Deactivation, models.Select(model => model.Deactivation));
        RecordList(run, Setting.InExponent, models.Select(model => model.InExponent));
        RecordList(run, Setting.OutExponent, models.Select(model => model.OutExponent));
        run.Record(Setting.BurnIn, models[0].BurnIn);
        run.Record(Setting.IsolateInactive, models[0].IsolateInactive);
        run.Record(Setting.Snapshots, models[0].Snapshots);

        string realisations = Words.Count(grid.Realisations, "realisation");
        run.Tell(
            "No contact file is named, so the data are synthetic: the memory-driven model, "
                + $"with {realisations} of {Words.Count(models[0].Snapshots, "snapshot")} for each setting."
        );
        return grid;
    }
}
