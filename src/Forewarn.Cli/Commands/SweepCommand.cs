using System.CommandLine;
using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary><c>forewarn sweep</c>: the paper's validation over a grid of settings, on contacts or on the memory-driven model.</summary>
internal static class SweepCommand
{
    private const int MostWindows = 20;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("sweep", "Validate over lists of settings; without CONTACTS, on the memory-driven model") { ReadingArguments.Contacts(required: false) };
        command.AddOptions([.. SweepArguments.Shared, .. SweepArguments.ForContacts, .. SweepArguments.ForModel]);
        return CommandRun.Attach(command, terminal, Run);
    }

    private static void Run(CommandRun run)
    {
        Shard? shard = run.Parsed.GetValue(SweepArguments.Shard) is string text ? Shard.Parse(text) : null;
        SweepOptions options = SweepArguments.Bind(run.Parsed);
        SweepGrid grid = run.Parsed.GetValue<string[]>("CONTACTS") is [_, ..] ? OverContacts(run, options) : OverModels(run, options);
        var store = new CellStore(run, grid);
        if (shard is null)
        {
            SweepOutput.Add(run, new Sweep(grid.Settings, store.Complete([.. Enumerable.Range(0, grid.Count)])));
            return;
        }

        // Taken before the cells, so that it does not tell of cells that this one run happened to reuse.
        SweepOrigin origin = SweepOrigin.Of(run);
        CellResult[] cells = store.Complete(shard.Cells(grid.Count));
        run.Folder.Write(shard.FileName, stream => StoredFile.Write(stream, new ShardFile(store.SweepKey, CommandRun.Version, shard, grid.Settings, grid.Realisations, cells, origin)));
        run.Say(Invariant($"Shard {shard} holds {cells.Length:N0} of the sweep's {Words.Count(grid.Count, "cell")}. When all shards have finished, join their folders with 'forewarn merge'."));
    }

    private static SweepGrid OverContacts(CommandRun run, SweepOptions options)
    {
        Forbid(run, SweepArguments.ForModel, "belongs to the memory-driven model. Leave it out, or leave out CONTACTS to sweep the model.");
        SnapshotOptions cut = SnapshotArguments.Bind(run.Parsed);
        Window?[] windows = SweepArguments.Windows(run.Parsed);
        if (windows.Length > MostWindows)
        {
            throw new ForewarnException(Invariant($"--window takes at most {MostWindows} lengths in one sweep, not {windows.Length}."));
        }

        // The lists are checked before the files are read, so that a typing slip costs no wait.
        _ = options.Settings(null, null).Take(SweepGrid.MostCells).Count();
        var input = new ContactInput(run);
        var histories = new List<History>();
        var accounts = new JsonArray();
        foreach (Window? window in windows)
        {
            string[] shared = [.. run.Summary.Select(entry => entry.Key)];
            histories.Add(input.Cut(cut with { Window = window }));

            // Each cut writes its account under the same keys, so it moves to a list before the next.
            var account = new JsonObject { ["window"] = histories[^1].Window.ToString() };
            foreach (var (key, value) in run.Summary.ExceptBy(shared, entry => entry.Key).ToList())
            {
                run.Summary.Remove(key);
                account[key] = value;
            }

            accounts.Add(account);
        }

        run.Summary["windows"] = accounts;
        run.Options["window"] = Json.Array(histories, history => history.Window.ToString());
        return SweepGrid.OverHistories(histories, options with { Forecast = options.Forecast with { Focus = input.ReadFocus() } });
    }

    private static SweepGrid OverModels(CommandRun run, SweepOptions options)
    {
        Forbid(run, SweepArguments.ForContacts, "applies to contact files. Name them after 'sweep', or leave it out to sweep the memory-driven model.");
        SweepGrid grid = SweepGrid.OverModels(SweepArguments.Models(run.Parsed), run.Parsed.Whole(SweepArguments.Realisations)!.Value, options);
        int snapshots = grid.Settings[0].Model!.Snapshots;
        run.Options["snapshots"] = snapshots;
        run.Account.Add($"No contact file is named, so the data are synthetic: the memory-driven model, with {Words.Count(grid.Realisations, "realisation")} of {Words.Count(snapshots, "snapshot")} for each setting.");
        return grid;
    }

    private static void Forbid(CommandRun run, Option[] options, string why)
    {
        if (Array.Find(options, option => run.Parsed.GetResult(option) is { Implicit: false }) is Option typed)
        {
            throw new ForewarnException($"{typed.Name} {why}");
        }

        Array.ForEach(options, option => run.Options.Remove(option.Name.TrimStart('-').Replace('-', '_')));
    }
}
