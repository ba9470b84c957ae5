namespace Forewarn.Files;

/// <summary>
/// A hidden folder for files that are not whole yet. Its run keeps a file beside it locked, and the
/// system frees that lock when the run dies, which is how a later run knows what it may clear away.
/// </summary>
internal sealed class StagingFolder : IDisposable
{
    private const string Prefix = ".forewarn-partial-";
    private const string LockExtension = ".lock";

    private readonly FileStream claim;

    public StagingFolder(string parent)
    {
        Directory.CreateDirectory(parent);
        foreach (
            string other in Directory.GetFiles(
                parent,
                Prefix + "*" + LockExtension,
                new EnumerationOptions { AttributesToSkip = 0 }
            )
        )
        {
            ClearIfAbandoned(other);
        }

        Location = Path.Combine(parent, Invariant($"{Prefix}{Guid.NewGuid():N}"));
        claim = new FileStream(Location + LockExtension, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
    }

    public string Location { get; }

    public void Dispose() => Quietly(() => Remove(claim));

    /// <summary>Tidying up must never fail a run, or hide the error that ended it.</summary>
    public static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What is left is cleared by a later run.
        }
    }

    // A lock without its folder may be that of a run which is just starting.
    private static void ClearIfAbandoned(string lockPath) =>
        Quietly(() =>
        {
            if (
                Directory.Exists(lockPath[..^LockExtension.Length])
                || File.GetLastWriteTimeUtc(lockPath) < DateTime.UtcNow.AddMinutes(-1)
            )
            {
                Remove(new FileStream(lockPath, FileMode.Open, FileAccess.ReadWrite, FileShare.None));
            }
        });

    private static void Remove(FileStream claim)
    {
        using (claim)
        {
            if (new DirectoryInfo(claim.Name[..^LockExtension.Length]) is { Exists: true } folder)
            {
                folder.Delete(recursive: true);
            }
        }

        File.Delete(claim.Name);
    }
}
