namespace Forewarn.Files;

/// <summary>
/// Collects a run's files out of sight, and moves them into place only when all are whole. A run
/// that fails before or during <see cref="Commit"/> leaves earlier results as they were.
/// </summary>
internal sealed class OutputFolder(string path, IEnumerable<string> inputs) : IDisposable
{
    /// <summary>Where an earlier run's files go when this run has none to replace them with.</summary>
    public const string EarlierFolder = "earlier-results";

    private const string Summary = "summary.json";
    private const string Manifest = ".forewarn-files";

    private readonly List<string> names = [];
    private readonly bool existed = Path.Exists(path);
    private StagingFolder? staging;

    /// <summary>The files written so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Told, in plain words, when <see cref="Commit"/> has moved files to <see cref="EarlierFolder"/>.</summary>
    public Action<string>? Notify { get; set; }

    /// <summary>Writes one file. Several threads may write different files at once.</summary>
    public void Write(string name, Action<Stream> write)
    {
        Stage(name, write);
        lock (names)
        {
            names.Add(name);
        }
    }

    public void Commit()
    {
        // Only a folder of results has an owner; generated files may be written anywhere.
        bool holdsResults = names.Contains(Summary);
        string[] stale = holdsResults ? Guarded(Manifest, Stale) : [];
        List<string> order = [.. names.Where(name => name != Summary)];
        if (holdsResults)
        {
            // JSON files are stored state, such as the shards of a sweep, which gather over several runs.
            IEnumerable<string> results = names
                .Where(name => Path.GetExtension(name) != ".json")
                .Order(StringComparer.Ordinal);
            Stage(Manifest, stream =>
                stream.Write(System.Text.Encoding.UTF8.GetBytes(string.Concat(results.Select(name => name + "\n"))))
            );
            order.AddRange(Manifest, Summary);
        }

        var undo = new Stack<Action>();
        try
        {
            Array.ForEach(stale, name =>
                Guarded(name, () => Move(name, In(name), In(Path.Combine(EarlierFolder, name)), undo))
            );
            order.ForEach(name => Guarded(name, () => Move(name, Staged("new", name), In(name), undo)));
        }
        catch (ForewarnException)
        {
            undo.ToList().ForEach(StagingFolder.Quietly);
            throw;
        }

        if (stale.Length > 0)
        {
            Notify?.Invoke(
                $"Moved {Words.Count(stale.Length, "file")} of an earlier run, such as '{stale.MinBy(name => name.Contains('/', StringComparison.Ordinal))}', to {In(EarlierFolder)}."
            );
        }

        foreach (string? folder in stale.Select(Path.GetDirectoryName).Where(folder => folder?.Length > 0).Distinct())
        {
            StagingFolder.Quietly(() => Directory.Delete(In(folder!)));
        }
    }

    public void Dispose()
    {
        staging?.Dispose();
        if (staging is not null && !existed && !Directory.EnumerateFileSystemEntries(path).Any())
        {
            StagingFolder.Quietly(() => Directory.Delete(path));
        }

        staging = null;
    }

    private string In(string name) => Path.Combine(path, name);

    private bool IsInput(string name) =>
        inputs.Any(input =>
            input.Length > 0 && RealPath.AreSame(input == InputFile.StandardInput ? "/dev/stdin" : input, In(name))
        );

    private string Staged(string part, string name)
    {
        lock (names)
        {
            staging ??= new StagingFolder(path);
        }

        return WithFolder(Path.Combine(staging.Location, part, name));
    }

    private void Stage(string name, Action<Stream> write) => Guarded(name, () =>
        {
            RefuseInput(name);
            using FileStream stream = File.Create(Staged("new", name), 1 << 16);
            write(stream);

            // Some file systems admit only now that they are full.
            stream.Flush(flushToDisk: true);
            return name;
        });

    private void RefuseInput(string name)
    {
        if (IsInput(name))
        {
            throw new ForewarnException(
                $"Writing '{In(name)}' would overwrite an input. Choose another {Setting.Out}."
            );
        }
    }

    /// <summary>The files that the last run here listed as its own, and that this run neither writes nor reads.</summary>
    private string[] Stale() =>
        File.Exists(In(Manifest))
            ?
            [
                .. File.ReadAllLines(In(Manifest))
                    .Except(names)
                    .Where(name =>
                        IsInside(name)
                        && File.Exists(In(name))
                        && !IsInput(name)
                        && !IsInput(Path.Combine(EarlierFolder, name))
                    ),
            ]
            : [];

    private static bool IsInside(string name) =>
        !Path.IsPathRooted(name) && !name.Contains("..", StringComparison.Ordinal);

    private string Move(string name, string from, string to, Stack<Action> undo)
    {
        // An input may have been named after this file was staged.
        RefuseInput(name);
        if (File.Exists(WithFolder(to)))
        {
            string kept = Staged("old", Invariant($"{undo.Count}"));
            File.Replace(from, to, kept, ignoreMetadataErrors: true);
            undo.Push(() => File.Move(kept, to));
        }
        else
        {
            File.Move(from, to, overwrite: true);
        }

        undo.Push(() => File.Move(to, from));
        return to;
    }

    private static string WithFolder(string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        return file;
    }

    // That is how the runtime reports a quota, or a file system's largest file.
    private static bool IsFileTooLarge(Exception error) =>
        error is ArgumentOutOfRangeException && error.TargetSite?.DeclaringType == typeof(RandomAccess);

    private T Guarded<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || IsFileTooLarge(error))
        {
            throw new ForewarnException(
                $"Cannot write '{name}' in '{path}': {error.Message.TrimEnd('.')}. Earlier results are unchanged. Free some space, close the file if it is open, or choose another {Setting.Out}.",
                error
            );
        }
    }
}
