using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// Keeps each finished cell in the results folder at once, so that an interrupted sweep resumes. A
/// cell's file is named by a hash of all that decides its result, so a stale one is never taken.
/// </summary>
internal sealed class CellStore(WorkflowRun run, SweepGrid grid, string? folder)
{
    /// <summary>The release that last changed a cell's result. Raising it makes stored cells stale.</summary>
    private const string ResultsRevision = "0.1.0";

    private readonly string[] keys =
    [
        .. Enumerable
            .Range(0, grid.Count)
            .Select(cell => StoredFile.Hash($"{ResultsRevision} {grid.Identity(cell)}")[..32]),
    ];

    /// <summary>Equal only for sweeps of the same cells in the same order.</summary>
    public string SweepKey => StoredFile.Hash(string.Concat(keys));

    /// <summary>The results of these cells, computing those that are not kept.</summary>
    public CellResult[] Complete(int[] cells)
    {
        var results = new CellResult[cells.Length];
        int reused = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var progress = new CellProgress(run.Progress, i, cells.Length);
            string name = keys[cells[i]] + ".json";
            if (Open(name) is CellResult kept)
            {
                results[i] = kept;
                reused++;
            }
            else
            {
                results[i] = grid.Compute(cells[i], progress, run.Cancellation);
                Keep(name, results[i]);
            }
        }

        run.Summary["reused_cells"] = reused;
        if (reused > 0)
        {
            string all = Words.Count(cells.Length, "cell");
            run.Tell($"Resumed: {Words.Whole(reused)} of {all} had been finished, and came from {folder}.");
        }

        return results;
    }

    private CellResult? Open(string name)
    {
        if (folder is null)
        {
            return null;
        }

        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            return null;
        }

        CellResult? cell = StoredFile.Read<CellResult>(path);
        if (cell is null)
        {
            run.Warn($"The kept cell '{path}' was damaged, so it was computed again.");
        }

        return cell;
    }

    private void Keep(string name, CellResult cell)
    {
        if (folder is null)
        {
            return;
        }

        using var output = new OutputFolder(folder, run.Inputs);
        output.Write(name, stream => StoredFile.Write(stream, cell));
        output.Commit();
    }

    private sealed class CellProgress(IProgress<WorkProgress>? whole, int done, int count) : IProgress<WorkProgress>
    {
        private readonly string cell = Invariant($"Cell {done + 1:N0} of {count:N0}: ");

        public void Report(WorkProgress value) =>
            whole?.Report(new WorkProgress(cell + value.Stage, (double)done / count));
    }
}
