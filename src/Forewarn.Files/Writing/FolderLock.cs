using System.Diagnostics;

namespace Forewarn.Files;

/// <summary>Lets one run at a time replace the files of a folder. The system frees it when its run dies.</summary>
internal static class FolderLock
{
    private const string Name = ".forewarn-lock";
    private const int PauseMilliseconds = 25;

    // The holder may leave between our attempt and our look, but not this often.
    private const int MostFailuresWithoutHolder = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Waits for the lock, which lasts until the result is disposed.</summary>
    public static IDisposable Take(string folder, CancellationToken cancellation)
    {
        string path = Path.Combine(folder, Name);
        var waited = Stopwatch.StartNew();
        int failuresWithoutHolder = 0;
        while (true)
        {
            try
            {
                // With exactly these options the runtime checks that it has not locked a file which was just deleted.
                const FileOptions Options = FileOptions.DeleteOnClose;
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, Options);
            }
            catch (Exception error) when (Disk.IsFailure(error))
            {
                failuresWithoutHolder += File.Exists(path) ? 0 : 1;
                if (failuresWithoutHolder > MostFailuresWithoutHolder || waited.Elapsed > Patience)
                {
                    throw;
                }
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(PauseMilliseconds);
        }
    }
}
