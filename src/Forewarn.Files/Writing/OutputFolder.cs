using System.Text;

namespace Forewarn.Files;

/// <summary>
/// Collects a run's files out of sight, and puts them in place only when all are whole. The earlier summary.json is
/// the first file to go and the new one is the last to come, so a folder that has one holds one whole run.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    /// <summary>Where an earlier run's files go when this run has none to replace them with.</summary>
    public const string EarlierFolder = "earlier-results";

    private const string Summary = "summary.json";
    private const string Manifest = ".forewarn-files";

    private readonly string path;
    private readonly IEnumerable<string> inputs;
    private readonly bool existed;
    private readonly List<string> names = [];
    private StagingFolder? staging;

    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="inputs">The files that must not be overwritten or moved.</param>
    public OutputFolder(string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new ForewarnException($"{Setting.Out} names no folder. Give a name, or . for the current one.");
        }

        this.path = path;
        this.inputs = inputs;
        existed = Path.Exists(path);
    }

    /// <summary>The files written so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Told, in plain words, what happened to the files of an earlier run.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>Called before each change that a replacement makes, so that tests can interrupt it there.</summary>
    public Action? BeforeStep { get; init; }

    /// <summary>Writes one file. Several threads may write different files at once.</summary>
    public void Write(string name, Action<Stream> write)
    {
        Guarded($"'{name}'", () =>
        {
            RefuseInput(name);
            Disk.WriteWhole(Staged(name), write);
        });
        lock (names)
        {
            names.Add(name);
        }
    }

    /// <summary>Puts all the files in place, or none.</summary>
    public void Commit(CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();

        // An input may have been named after a file was staged.
        names.ForEach(RefuseInput);
        if (names is [string only] && only != Summary)
        {
            Guarded($"'{only}'", () => File.Move(Staged(only), In(only), overwrite: true));
        }
        else if (names.Count > 0)
        {
            Guarded("the results", () => Replace(cancellation));
        }
    }

    public void Dispose()
    {
        staging?.Dispose();
        if (staging is not null && !existed)
        {
            // This fails, as it should, unless the folder is empty.
            Disk.Quietly(() => Directory.Delete(path));
        }

        staging = null;
    }

    private string In(string name) => Path.Combine(path, name);

    private string Staged(string name)
    {
        lock (names)
        {
            if (staging is null)
            {
                // Earlier results come back first, in case this run fails too.
                if (Directory.Exists(In(Replacement.WorkFolder)))
                {
                    using IDisposable turn = FolderLock.Take(path, CancellationToken.None);
                    SettleInterruptedRun();
                }

                staging = new StagingFolder(path);
            }

            return Path.Combine(staging.Location, name);
        }
    }

    private void SettleInterruptedRun()
    {
        if (new Replacement(path, BeforeStep).Settle(EarlierFolder))
        {
            Notify?.Invoke($"An earlier run was interrupted while it saved to {path}. Its changes were undone first.");
        }
    }

    private void Replace(CancellationToken cancellation)
    {
        using IDisposable turn = FolderLock.Take(path, cancellation);
        SettleInterruptedRun();

        // Only a folder of results has an owner; generated files may be written anywhere.
        string[] stale = names.Contains(Summary) ? StaleFiles() : [];
        var replacement = new Replacement(path, BeforeStep);
        try
        {
            Plan(replacement, stale);
            replacement.Apply();
        }
        catch (Exception error) when (Disk.IsFailure(error))
        {
            Disk.Quietly(() => replacement.Settle(EarlierFolder));
            throw;
        }

        if (stale.Length > 0)
        {
            ReportSetAside(stale);
        }
    }

    private void Plan(Replacement replacement, string[] stale)
    {
        List<string> order = [.. names.Where(name => name != Summary)];
        if (names.Contains(Summary))
        {
            Disk.WriteWhole(Staged(Manifest), WriteManifest);
            order.AddRange(Manifest, Summary);
            replacement.Remove(Summary);
        }

        foreach (string name in stale)
        {
            replacement.Rename(name, $"{EarlierFolder}/{name}");
        }

        foreach (string name in order)
        {
            replacement.Add(Staged(name), name);
        }
    }

    // JSON files are stored state, such as the shards of a sweep, which gather over several runs.
    private void WriteManifest(Stream stream)
    {
        foreach (string name in names.Where(name => Path.GetExtension(name) != ".json").Order(StringComparer.Ordinal))
        {
            stream.Write(Encoding.UTF8.GetBytes(name + "\n"));
        }
    }

    /// <summary>
    /// The files that the last run here listed as its own, and that this run neither writes nor reads.
    /// </summary>
    private string[] StaleFiles()
    {
        string[] listed = File.Exists(In(Manifest)) ? File.ReadAllLines(In(Manifest)) : [];
        return
        [
            .. listed
                .Except(names)
                .Where(name => Replacement.IsInsideFolder(name) && File.Exists(In(name)))
                .Where(name => !IsInput(name) && !IsInput(Path.Combine(EarlierFolder, name))),
        ];
    }

    private void ReportSetAside(string[] stale)
    {
        string example = stale.MinBy(name => name.Contains('/', StringComparison.Ordinal))!;
        string files = Words.Count(stale.Length, "file");
        Notify?.Invoke($"Moved {files} of an earlier run, such as '{example}', to {In(EarlierFolder)}.");
        foreach (string? folder in stale.Select(Path.GetDirectoryName).Distinct())
        {
            if (!string.IsNullOrEmpty(folder))
            {
                Disk.Quietly(() => Directory.Delete(In(folder)));
            }
        }
    }

    private bool IsInput(string name) =>
        inputs
            .Where(input => input.Length > 0)
            .Select(input => input == InputFile.StandardInput ? "/dev/stdin" : input)
            .Any(input => RealPath.AreSame(input, In(name)));

    private void RefuseInput(string name)
    {
        if (IsInput(name))
        {
            throw new ForewarnException(
                $"Writing '{In(name)}' would overwrite an input. Choose another {Setting.Out}."
            );
        }
    }

    private void Guarded(string what, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (Disk.IsFailure(error))
        {
            string earlier = new Replacement(path, null).IsUnsettled
                ? $"Earlier results are kept in '{In(Replacement.WorkFolder)}', and the next run puts them back."
                : "Earlier results are unchanged.";
            throw new ForewarnException(
                $"Cannot write {what} in '{path}': {error.Message.TrimEnd('.')}. {earlier} "
                    + $"Free some space, close the file if it is open, or choose another {Setting.Out}.",
                error
            );
        }
    }
}
