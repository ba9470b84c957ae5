namespace Forewarn.Files;

/// <summary>
/// A hidden folder for files that are not whole yet. Its run keeps a file beside it locked, and the
/// system frees that lock when the run dies, which is how a later run knows what it may clear away.
/// </summary>
internal sealed class StagingFolder : IDisposable
{
    private const string Prefix = ".forewarn-partial-";
    private const string LockExtension = ".lock";

    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(1);

    private readonly FileStream claim;

    public StagingFolder(string parent)
    {
        Directory.CreateDirectory(parent);
        var hiddenToo = new EnumerationOptions { AttributesToSkip = 0 };
        foreach (string lockPath in Directory.GetFiles(parent, $"{Prefix}*{LockExtension}", hiddenToo))
        {
            Disk.Quietly(() => ClearIfAbandoned(lockPath));
        }

        Location = Path.Combine(parent, Invariant($"{Prefix}{Guid.NewGuid():N}"));
        claim = new FileStream(Location + LockExtension, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
    }

    public string Location { get; }

    public void Dispose() => Disk.Quietly(() => Remove(claim));

    private static string FolderOf(string lockPath) => lockPath[..^LockExtension.Length];

    private static void ClearIfAbandoned(string lockPath)
    {
        // A new lock without its folder may be that of a run which is just starting.
        bool isOld = File.GetLastWriteTimeUtc(lockPath) < DateTime.UtcNow - LongestStart;
        if (isOld || Directory.Exists(FolderOf(lockPath)))
        {
            Remove(new FileStream(lockPath, FileMode.Open, FileAccess.ReadWrite, FileShare.None));
        }
    }

    private static void Remove(FileStream claim)
    {
        using (claim)
        {
            if (Directory.Exists(FolderOf(claim.Name)))
            {
                Directory.Delete(FolderOf(claim.Name), recursive: true);
            }
        }

        File.Delete(claim.Name);
    }
}
