namespace Forewarn.Files;

/// <summary>
/// Collects a run's files out of sight, and moves them into place only when all are whole. A run
/// that fails before <see cref="Commit"/> leaves earlier results as they were.
/// </summary>
internal sealed class OutputFolder(string path, IEnumerable<string> inputs) : IDisposable
{
    private readonly string staging = Path.Combine(path, Invariant($".forewarn-partial-{Guid.NewGuid():N}"));
    private readonly List<string> names = [];

    /// <summary>The files written so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Writes one file. Several threads may write different files at once.</summary>
    public void Write(string name, Action<Stream> write)
    {
        string destination = Path.GetFullPath(Path.Combine(path, name));
        if (inputs.Any(input => Path.GetFullPath(input) == destination))
        {
            throw new ForewarnException($"Writing '{destination}' would overwrite an input. Choose another --out.");
        }

        try
        {
            string staged = Path.Combine(staging, name);
            Directory.CreateDirectory(Path.GetDirectoryName(staged)!);
            using FileStream stream = File.Create(staged);
            write(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ForewarnException($"Cannot write '{name}' in '{path}': {error.Message} Earlier results are unchanged. Choose another --out.", error);
        }

        lock (names)
        {
            names.Add(name);
        }
    }

    public void Commit()
    {
        foreach (string name in names)
        {
            string destination = Path.Combine(path, name);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(destination))!);
            File.Move(Path.Combine(staging, name), destination, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }
}
